--TEST--
Builds and vendor packs look where Composer keeps things
--FILE--
<?php
require __DIR__ . '/../support/build.php';

$try = function (string $label, string $vendor, array $environment, array $config = []): void {
    mkdir($root = SCRATCH . '/' . strtr($label, ' ', '-') . '/app', 0777, true);
    chdir($root);
    $environment += ['HOME' => dirname($root)];
    write_package('words', ['autoload' => ['classmap' => ['tests/Hello.php', 'empty']]], ['tests/Hello.php' => '<?php class Hello {}', 'empty/.keep' => '']);
    write_files([
        'index.php' => "<?php require __DIR__ . '/$vendor/entry.php'; echo Hello::class, ' ', Own::class, (int) class_exists('Hello'), (int) class_exists('Own');",
        'src/Own.php' => '<?php class Own {}',
        'entry.txt' => '<?php require __DIR__ . "/autoload.php";',
        'vendor/unrelated/file.txt' => 'mine',
    ]);
    write_json('composer.json', []);
    write_json($environment['COMPOSER'] ?? 'composer.json', [
        'repositories' => [['type' => 'path', 'url' => 'packages/*'], ['packagist.org' => false]],
        'require' => ['example/words' => '*'], 'config' => (object) $config,
        'autoload' => ['classmap' => ['src']], 'autoload-dev' => ['files' => ['absent.php']],
    ]);
    run(['composer', 'install', '--no-dev'], $environment);
    copy('entry.txt', "$vendor/entry.php");
    write_json('box.json', ['exclude-dev-files' => false]);
    $said = run([getenv('PHAROX_COMMAND'), 'build', '--json'], $environment);
    run([getenv('PHAROX_COMMAND'), 'vendor', 'pack', '--remove'], $environment);
    show($label, [is_array(json_decode($said)), run(built_in_php('index.phar')), run(built_in_php('index.php')), array_keys(contents_of($vendor)), is_file('vendor/unrelated/file.txt')]);
};
$try('COMPOSER', 'deps', ['COMPOSER' => 'release.json'], ['vendor-dir' => 'deps']);
$try('COMPOSER_VENDOR_DIR', 'lib/deps', ['COMPOSER_VENDOR_DIR' => 'lib/deps'], ['vendor-dir' => 'vendor']);
$try('home', 'deps', [], ['vendor-dir' => '~/app/deps']);
$try('a variable', 'deps', [], ['vendor-dir' => '$HOME/app/deps']);
write_json('../../global/config.json', ['config' => ['vendor-dir' => 'deps']]);
$try('global settings', 'deps', ['COMPOSER_HOME' => SCRATCH . '/global']);
putenv('COMPOSER=absent.json');
transcript('build');
?>
--EXPECT--
COMPOSER: [true,"Hello Own11","Hello Own11",["autoload.php","entry.php","vendor.phar"],true]
COMPOSER_VENDOR_DIR: [true,"Hello Own11","Hello Own11",["autoload.php","entry.php","vendor.phar"],true]
home: [true,"Hello Own11","Hello Own11",["autoload.php","entry.php","vendor.phar"],true]
a variable: [true,"Hello Own11","Hello Own11",["autoload.php","entry.php","vendor.phar"],true]
global settings: [true,"Hello Own11","Hello Own11",["autoload.php","entry.php","vendor.phar"],true]
$ pharox build
error: COMPOSER names "absent.json", which is not a file
hint: set it to Composer's manifest, or unset it
[exit 1]
