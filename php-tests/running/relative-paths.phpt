--TEST--
Relative includes and intercepted functions find what the built-in extension finds
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$probe = <<<'PHP'
    <?php
    $paths = ['x.php', './x.php', '../x.php', 'y.php', './y.php', 'sub/y.php', 'disk.php', 'lib.php'];
    foreach ($paths as $path) {
        echo $path, '=', (@include $path) ?: 'none', ' ';
    }
    set_include_path('phar://' . Phar::running(false) . '/libraries');
    echo require 'lib.php', ' ';
    Phar::interceptFileFuncs();
    foreach ($paths as $path) {
        echo $path, '=', @file_get_contents($path), ' ';
    }
    echo json_encode([is_dir('sub'), filesize('sub/y.php'), file_exists('nope'), readdir(opendir('sub')), fgets(fopen('lib.php', 'r', true))]);
    PHP;
$returning = fn ($text) => "<?php return '$text';";
write_files(['x.php' => $returning('disk'), 'disk.php' => $returning('disk')], 'cwd');
$files = ['probe.php' => $probe, 'sub/probe.php' => $probe] + array_map($returning, ['x.php' => 'root', 'sub/x.php' => 'sub', 'sub/y.php' => 'sub', 'libraries/lib.php' => 'library']);
chdir('cwd');
foreach (['probe.php', 'sub/probe.php'] as $number => $main) {
    make_archive("../$number.phar", $files, $main);
    [$ours, $theirs] = [run(pharox_php("../$number.phar")), run(built_in_php("../$number.phar"))];
    show($main, $ours === $theirs ? strtok($ours, ' ') : "$ours\n$theirs");
}

make_archive('../once.phar', ['a.php' => '<?php echo "included once\n";'])->setAlias('once');
require_once 'phar://once/a.php';
require_once 'phar://../once.phar/./a.php';
require_once 'pharox://' . SCRATCH . '/once.phar/x/../a.php';
?>
--EXPECT--
probe.php: x.php=disk
sub/probe.php: x.php=sub
included once
