--TEST--
A Symfony Console application and Composer, prefixed and packed, run on the built-in extension, also in a host with rival classes
--EXTENSIONS--
intl
--FILE--
<?php
require __DIR__ . '/../support/build.php';

$prefixed = ['compactors' => ['KevinGH\Box\Compactor\PhpScoper']];
// With no include path, nothing can come from the system's copy of these libraries.
$php = fn (...$arguments) => run(built_in_php(...[...extension_options('mbstring', 'ctype', 'iconv', 'intl'), '-d', 'include_path=.', ...$arguments]));
write_files(['host.php' => <<<'PHP'
    <?php
    namespace Symfony\Component\Console { final class Application {} }
    namespace Symfony\Component\Console\Input { final class InputInterface {} }
    namespace Symfony\Component\String { function u() { exit("the host's function"); } }
    namespace Psr\Log { final class LoggerInterface {} }
    namespace Composer { final class Factory {} }
    namespace Composer\Console { final class Application {} }
    namespace {
        array_shift($_SERVER['argv']);
        require $_SERVER['argv'][0];
    }
    PHP]);

$libraries = [
    'symfony/console' => ['Symfony/Component/Console', []],
    'symfony/string' => ['Symfony/Component/String', ['Resources/functions.php']],
    'symfony/service-contracts' => ['Symfony/Contracts/Service', []],
    'symfony/deprecation-contracts' => ['Symfony/Contracts/Deprecation', ['function.php']],
    'psr/container' => ['Psr/Container', []],
];
mkdir('console/packages', 0777, true);
chdir('console');
foreach ($libraries as $name => [$folder, $files]) {
    run(['cp', '-rL', "/usr/share/php/$folder", 'packages/' . basename($name)]);
    $autoload = ['psr-4' => [strtr("$folder/", '/', '\\') => ''], 'files' => $files];
    write_package(basename($name), ['name' => $name, 'autoload' => $autoload]);
}
write_files(['scoper.inc.php' => '<?php return ["prefix" => "Isolated"];', 'bin/greet' => <<<'PHP'
    #!/usr/bin/env php
    <?php
    use Symfony\Component\Console\{Application, Helper\Table};
    use function Symfony\Component\String\u;

    require __DIR__ . '/../vendor/autoload.php';
    $application = new Application('greet');
    $application->register('hello')->addArgument('name')->setCode(function ($input, $output): int {
        trigger_deprecation('example/app', '1.0', 'A global function of a package.');
        (new Table($output))->addRow([u($input->getArgument('name'))->title(), get_class($output)])->render();
        return 0;
    });
    $application->run();
    PHP]);
composer_install(['bin' => 'bin/greet', 'require' => array_fill_keys(array_keys($libraries), '*')]);
build_with($prefixed + ['output' => '../greet.phar', 'blacklist' => ['packages']]);
chdir('..');
shell('rm -r console');
echo $alone = $php('greet.phar', 'hello', 'world');
show('the same in a host', $alone === $php('host.php', 'greet.phar', 'hello', 'world'));

mkdir('composer/share/php', 0777, true);
chdir('composer');
$folders = 'Composer JsonSchema Psr React Seld data/Composer Symfony/Contracts Symfony/Component/{Console,Filesystem,Finder,Process,String}';
$folders .= is_dir('/usr/share/php/MabeEnum') ? ' MabeEnum' : '';
run(['bash', '-c', "mkdir bin; cp /usr/bin/composer bin; cd /usr/share/php; cp -r --parents $folders \"\$OLDPWD/share/php\""]);
shell('find . -type l -delete');
// Some releases of Debian name the libraries by absolute paths, and some find them through the include path.
run(['find', '.', '-name', 'autoload.php', '-exec', 'sed', '-i', "s|'/usr/share/php/|'|", '{}', '+']);
$script = file_get_contents('bin/composer');
file_put_contents('bin/composer', str_replace('setlocale(', "set_include_path(__DIR__ . '/../share/php'); setlocale(", $script));
// Debian's autoloaders look classes up by their names in lower case.
write_files(['scoper.inc.php' => '<?php return ["prefix" => "isolated"];']);
build_with($prefixed + ['main' => 'bin/composer', 'output' => '../composer.phar', 'directories' => ['share']]);
chdir('..');
shell('rm -r composer');
write_package('words', [], ['a.txt' => 'installed']);
write_json('composer.json', ['require' => ['example/words' => '^1.0'], 'repositories' => [['type' => 'path', 'url' => 'packages/*'], ['packagist.org' => false]]]);
foreach (['alone' => [], 'in a host' => ['host.php']] as $label => $host) {
    $php(...[...$host, 'composer.phar', 'install', '--no-interaction']);
    // A Composer that is older than this PHP prints deprecations too.
    $listed = preg_replace('/^Deprecat(ed|ion Notice): .*\n/m', '', $php(...[...$host, 'composer.phar', 'show', '--name-only']));
    show("Composer $label", [file_get_contents('vendor/example/words/a.txt'), trim($listed)]);
    shell('rm -r vendor composer.lock');
}
?>
--EXPECT--
+-------+---------------------------------------------------------+
| World | Isolated\Symfony\Component\Console\Output\ConsoleOutput |
+-------+---------------------------------------------------------+
the same in a host: true
Composer alone: ["installed","example/words"]
Composer in a host: ["installed","example/words"]
