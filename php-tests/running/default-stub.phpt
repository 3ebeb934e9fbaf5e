--TEST--
The default stub runs under Pharox, under the built-in extension, and with neither
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$index = "it's \$odd; __HALT_COMPILER();.php";
$phar = make_archive('app.phar', [$index => '<?php $shared = 1; require "lib/a.php";', 'lib/a.php' => '<?php echo $GLOBALS["shared"], file_get_contents(__DIR__ . "/b");', 'lib/b' => 'b']);
$phar->addEmptyDir('empty');
$phar->compressFiles(Phar::GZ);
$phar->setDefaultStub($index);
mkdir('temp');

show('Pharox', run(pharox_php('app.phar')));
show('built-in', run(built_in_php('app.phar')));
$bare = [PHP_BINARY, '-n', '-d', 'disable_classes=', '-d', 'sys_temp_dir=' . SCRATCH . '/temp'];
show('neither', run([...$bare, '-r', '@stream_wrapper_unregister("phar"); require "app.phar";']));
show('left behind', glob('temp/*'));

file_put_contents('cut.phar', substr(file_get_contents('app.phar'), 0, -80));
[$status, $output] = execute([...$bare, '-r', '@stream_wrapper_unregister("phar"); require "cut.phar";']);
show('truncated', [$status, str_contains($output, 'it is truncated'), glob('temp/*')]);
attempt('long name', fn () => Phar::createDefaultStub(str_repeat('a', 401)));
?>
--EXPECT--
Pharox: 1b
built-in: 1b
neither: 1b
left behind: []
truncated: [255,true,[]]
long name: PharException: Illegal filename passed in for stub creation, was 401 characters long, and only 400 or less is allowed
