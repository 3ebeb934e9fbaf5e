--TEST--
The IDE stubs declare exactly what Reflection shows, and install with Composer
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$root = dirname(__DIR__, 2);
write_files(['describe.php' => <<<'PHP'
    <?php
    if (isset($argv[1])) {
        $files = array_keys(iterator_to_array(new RecursiveIteratorIterator(new RecursiveDirectoryIterator($argv[1], FilesystemIterator::SKIP_DOTS))));
        spl_autoload_register(fn ($class) => require current(preg_grep('{/' . basename(strtr($class, '\\', '/')) . '\.php$}', $files)));
        array_map(fn ($file) => require_once $file, $files);
    }
    $own = fn ($reflection) => isset($argv[1]) ? $reflection->isUserDefined() : $reflection->getExtensionName() === 'pharox';
    // `true` is PHP 8.4's word for these methods' `bool`.
    $type = fn ($type) => str_replace('true', 'bool', (string) $type);
    $signature = fn ($function) => [
        'parameters' => array_map(fn ($p) => "{$p->getType()} " . ($p->isVariadic() ? '...' : '') . $p->name . ($p->isOptional() ? '=' : ''), $function->getParameters()),
        'defaults' => array_map(fn ($p) => $p->isDefaultValueAvailable() && $p->name !== 'length' ? $p->getDefaultValue() : '-', $function->getParameters()),
        'returns' => $type($function->getReturnType() ?? $function->getTentativeReturnType()),
        'documented' => $function->isInternal() || $function->getDocComment(),
    ];
    foreach (array_merge(...array_values(get_defined_functions())) as $name) {
        $own($function = new ReflectionFunction($name)) && $facts["$name()"] = $signature($function);
    }
    foreach (get_declared_classes() as $name) {
        if ($own($class = new ReflectionClass($name)) && strcasecmp($name, $class->name) === 0) {
            $ancestors = [...array_values(class_parents($name)), ...$class->getInterfaceNames()];
            sort($ancestors);
            $facts[$class->name] = ['is' => $ancestors, 'final' => $class->isFinal(), 'constants' => $class->getConstants()];
            foreach (array_filter($class->getProperties(), fn ($property) => $property->class === $class->name) as $property) {
                $facts["$class->name::\$$property->name"] = ['modifiers' => $property->getModifiers(), 'type' => (string) $property->getType()];
            }
            foreach (array_filter($class->getMethods(), fn ($method) => $method->class === $class->name) as $method) {
                $facts["$class->name::$method->name"] = ['modifiers' => $method->getModifiers()] + $signature($method);
            }
        }
    }
    echo json_encode($facts);
    PHP]);

$pdo = extension_options('pdo');
$real = json_decode(run(built_in_php(...[...$pdo, '-d', 'extension=' . getenv('PHAROX_EXTENSION'), '-d', 'pharox.hybrid7=1', 'describe.php'])), true);
$stubs = json_decode($output = run(built_in_php(...[...$pdo, 'describe.php', "$root/stubs/src"])), true) ?? exit($output);
show('compared', count($real) > 150);
show('missing from the stubs', array_keys(array_diff_key($real, $stubs)));
show('only in the stubs', array_keys(array_diff_key($stubs, $real)));
foreach (array_intersect_key($real, $stubs) as $name => $facts) {
    // Where PHP 8.2's phar methods declare nothing, the stubs say what they return.
    if (($facts['returns'] ?? null) === '' && !str_contains($name, '::__')) {
        $facts['returns'] = 'bool';
    }
    $facts == $stubs[$name] || show($name, [$facts, $stubs[$name]]);
}

show('same version', json_decode(file_get_contents("$root/stubs/composer.json"))->version === phpversion('pharox'));
write_files(['composer.json' => json_encode(['repositories' => [['type' => 'path', 'url' => "$root/stubs"], ['packagist.org' => false]]])]);
run(['bash', '-c', 'composer require --dev -n pharox/stubs'], ['COMPOSER_HOME' => SCRATCH, 'COMPOSER_DISABLE_NETWORK' => '1']);
require 'vendor/autoload.php';
show('installed, and nothing loaded', [is_file('vendor/pharox/stubs/src/Phar.php'), trait_exists('Pharox\ArchiveMethods')]);
?>
--EXPECT--
compared: true
missing from the stubs: []
only in the stubs: []
same version: true
installed, and nothing loaded: [true,false]
