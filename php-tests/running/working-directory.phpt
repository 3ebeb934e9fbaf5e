--TEST--
A relative temporary directory starts from where chdir() led, which a thread-safe PHP keeps for each thread
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

// Valgrind keeps files of its own in TMPDIR.
UNDER_VALGRIND && mkdir('tmp');

mkdir('inner/tmp', recursive: true);
// Too large to wait in memory.
$code = 'chdir("inner"); $tar = new PharData($argv[1]); $tar["big"] = str_repeat("x", 20 << 20); echo $tar["big"]->getSize();';
show('sys_temp_dir', run(pharox_php('-d', 'sys_temp_dir=tmp', '-r', $code, 'a.tar')));
show('TMPDIR', run(pharox_php('-r', $code, 'b.tar'), ['TMPDIR' => 'tmp']));
?>
--EXPECT--
sys_temp_dir: 20971520
TMPDIR: 20971520
