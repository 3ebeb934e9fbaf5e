--TEST--
Reflection shows everything that the built-in classes have, in every load mode
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

write_files(['describe.php' => <<<'PHP'
    <?php
    $lines = [];
    foreach (['Phar', 'PharData', 'PharFileInfo', 'PharException'] as $name) {
        $class = new ReflectionClass(($argv[1] ?? '') . $name);
        foreach ([...class_parents($class->name), ...$class->getInterfaceNames()] as $ancestor) {
            $lines[] = "$name is $ancestor";
        }
        $lines[] = "$name modifiers " . $class->getModifiers();
        foreach ($class->getReflectionConstants() as $constant) {
            $lines[] = "$name::$constant" . (PHP_VERSION_ID >= 80300 ? $constant->getType() : '');
        }
        foreach ($class->getMethods() as $method) {
            $defaults = array_map(fn ($p) => $p->isDefaultValueAvailable() ? $p->getDefaultValue() : '-', $method->getParameters());
            $lines[] = "$name::$method->name of $method->class {$method->getModifiers()} (" . implode(', ', $method->getParameters()) . ') '
                . json_encode($defaults) . " {$method->getReturnType()} ~{$method->getTentativeReturnType()}";
        }
    }
    echo json_encode(str_replace('Pharox\\', '', $lines));
    PHP]);

$builtIn = json_decode(run(built_in_php('describe.php')));
$own = ['-d', 'extension=' . getenv('PHAROX_EXTENSION')];
$modes = [
    'alone' => pharox_php('describe.php'),
    'replacing' => built_in_php(...[...pharox_options(), 'describe.php']),
    'beside' => built_in_php(...[...$own, 'describe.php', 'Pharox\\']),
];
show('facts compared', count($builtIn) > 300);
foreach ($modes as $mode => $command) {
    show("$mode lacks", array_values(array_diff($builtIn, json_decode(run($command)))));
}
show('ext-phar', [(new ReflectionClass('Phar'))->getExtensionName(), phpversion('phar') === PHP_VERSION, array_keys(ini_get_all('phar'))]);
?>
--EXPECT--
facts compared: true
alone lacks: []
replacing lacks: []
beside lacks: []
ext-phar: ["Phar",true,["phar.cache_list","phar.readonly","phar.require_hash"]]
