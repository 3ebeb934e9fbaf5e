--TEST--
A phar that the PhpScoper compactor has prefixed runs, also beside rivals of its classes
--FILE--
<?php
require __DIR__ . '/../support/build.php';

make_project();
file_put_contents('bin/app', ' echo " ", Words\Hello::class, " ", Composer\InstalledVersions::getPrettyVersion("example/words");', FILE_APPEND);
$settings = ['compactors' => ['KevinGH\Box\Compactor\Php', 'KevinGH\Box\Compactor\PhpScoper'], 'output' => 'app.phar'];
build_with($settings);
$first = sha1_file('app.phar');
show('with no configuration', preg_replace('/[0-9a-f]{12}/', 'HASH', run(built_in_php('app.phar'))));
pharox('build');
show('reproducible', sha1_file('app.phar') === $first);

write_files(['config/scoper.php' => '<?php return ["prefix" => "Mine", "patchers" => [
    fn ($path, $prefix, $code) => $path === "src/Name.php" ? str_replace("world", $prefix, $code) : $code,
]];']);
$settings += ['php-scoper' => 'config/scoper.php'];
write_json('box.json', $settings);
show('warnings', preg_grep('/^warning/', explode("\n", execute([getenv('PHAROX_COMMAND'), 'build'])[1])));
show('runs', run(built_in_php('app.phar')));
show('runs on Pharox', run(pharox_php('app.phar')));
write_files(['host.php' => '<?php namespace Words; class Hello { const TEXT = "Rival"; } require "app.phar";']);
show('in a host', run(built_in_php('host.php')));
show('process', substr(pharox('process', 'src/Name.php'), 6));

$before = sha1_file('app.phar');
refusal($settings + ['dump-autoload' => false]);
refusal(['php-scoper' => 'missing.php'] + $settings);
show('phar kept', sha1_file('app.phar') === $before);
write_json('box.json', $settings + ['blacklist' => ['Name.php']]);
echo preg_replace('/^Built.*\n/m', '', execute([getenv('PHAROX_COMMAND'), 'build'])[1]);

unlink('app.phar');
pharox('scope', '-p', 'Mine', 'bin', 'src', 'vendor', 'composer.json');
run(['composer', 'dump-autoload', '--classmap-authoritative', '--quiet', '--working-dir', 'build']);
$script = 'require "build/vendor/scoper-autoload.php"; echo Mine\Words\Hello::TEXT, mark();';
show('as a folder', run(built_in_php('-r', $script)));
?>
--EXPECT--
with no configuration: Hello world! _PharoxHASH\Words\Hello 1.0.0
reproducible: true
warnings: []
runs: Hello Mine! Mine\Words\Hello 1.0.0
runs on Pharox: Hello Mine! Mine\Words\Hello 1.0.0
in a host: Hello Mine! Mine\Words\Hello 1.0.0
process: namespace Mine\App; class Name { const TEXT = "Mine"; }
[1] error: the project's own autoloader cannot find prefixed classes
hint: the PhpScoper compactor needs "dump-autoload" to be on
[1] error: "php-scoper" names "~/missing.php", which does not exist
hint: correct the path, or create it before the build
phar kept: true
warning: the phar cannot load App\Name (src/Name.php), because "blacklist" has "Name.php"
as a folder: Hello!
