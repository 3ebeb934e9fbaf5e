--TEST--
A Symfony Console application with a symfony/runtime entry point, and Composer, compacted and compressed, run on the built-in extension
--EXTENSIONS--
intl
--FILE--
<?php
require __DIR__ . '/../support/build.php';

$squeezed = ['compression' => 'GZ', 'compactors' => ['KevinGH\Box\Compactor\Php', 'KevinGH\Box\Compactor\Json']];
// With no include path, nothing can come from the system's copy of these libraries.
$php = fn (...$arguments) => run(built_in_php(...[...extension_options('mbstring', 'ctype', 'iconv', 'intl'), '-d', 'include_path=.', ...$arguments]));

$libraries = [
    'symfony/console' => ['Symfony/Component/Console', []],
    'symfony/string' => ['Symfony/Component/String', ['Resources/functions.php']],
    'symfony/service-contracts' => ['Symfony/Contracts/Service', []],
    'symfony/deprecation-contracts' => ['Symfony/Contracts/Deprecation', ['function.php']],
    'symfony/runtime' => ['Symfony/Component/Runtime', []],
    'psr/container' => ['Psr/Container', []],
];
mkdir('console/packages', 0777, true);
chdir('console');
foreach ($libraries as $name => [$folder, $files]) {
    run(['cp', '-rL', "/usr/share/php/$folder", 'packages/' . basename($name)]);
    $autoload = ['psr-4' => [strtr("$folder/", '/', '\\') => ''], 'files' => $files];
    write_package(basename($name), ['name' => $name, 'autoload' => $autoload]);
}
$runtime = ['Symfony\Component\Runtime\\' => '', 'Symfony\Runtime\Symfony\Component\\' => 'Internal/'];
write_package('runtime', [
    'name' => 'symfony/runtime', 'type' => 'composer-plugin', 'require' => ['composer-plugin-api' => '^2'],
    'autoload' => ['psr-4' => $runtime], 'extra' => ['class' => 'Symfony\Component\Runtime\Internal\ComposerPlugin'],
]);
write_files(['bin/greet' => <<<'PHP'
    #!/usr/bin/env php
    <?php
    require __DIR__ . '/../vendor/autoload_runtime.php';
    $application = new Symfony\Component\Console\Application('greet', '@version@');
    $application->register('hello')->addArgument('name')->setCode(function ($input, $output): int {
        (new Symfony\Component\Console\Helper\Table($output))->addRow(['Hello', $input->getArgument('name')])->render();
        return 0;
    });
    return fn () => $application;
    PHP]);
composer_install(['bin' => 'bin/greet', 'config' => ['allow-plugins' => true], 'require' => ['php' => '>=8.1'] + array_fill_keys(array_keys($libraries), '*')]);
show('installed as links', is_link('vendor/symfony/console'));
build_with($squeezed + ['output' => '../greet.phar', 'blacklist' => ['packages'], 'replacements' => ['version' => '1.2.3']]);
chdir('..');
shell('rm -r console');
echo $php('greet.phar', '--version'), $php('greet.phar', 'hello', 'world');
show('largest package', json_decode(pharox('info', '--json', 'greet.phar'))->packages[0]->name);

shell('mkdir -p composer/bin composer/share; cp /usr/bin/composer composer/bin; cp -r /usr/share/php composer/share');
chdir('composer');
shell('find . -type l -delete');
// Debian's copy finds its libraries through the include path in some releases.
$script = file_get_contents('bin/composer');
file_put_contents('bin/composer', str_replace('setlocale(', "set_include_path(__DIR__ . '/../share/php'); setlocale(", $script));
build_with($squeezed + ['main' => 'bin/composer', 'output' => '../composer.phar', 'directories' => ['share']]);
chdir('..');
shell('rm -r composer');
show('compressed', ask_built_in('composer.phar', 'json_encode($phar["bin/composer"]->isCompressed(Phar::GZ))'));
write_package('words', ['autoload' => ['classmap' => ['a.php']]], ['a.php' => '<?php class Installed {}']);
write_json('composer.json', ['require' => ['example/words' => '1.0.0'], 'repositories' => [['type' => 'path', 'url' => 'packages/*'], ['packagist.org' => false]]]);
$php('composer.phar', 'install', '--no-interaction');
show('composer.phar installs', $php('-r', 'require "vendor/autoload.php"; echo json_encode(class_exists("Installed"));'));
?>
--EXPECT--
installed as links: true
greet 1.2.3
+-------+-------+
| Hello | world |
+-------+-------+
largest package: symfony/console
compressed: true
composer.phar installs: true
