--TEST--
A patcher that misbehaves is named with its file, and the previous output stays
--FILE--
<?php
require __DIR__ . '/../support/build.php';

function patch_with(string $body): void
{
    $patchers = "[fn (\$path, \$prefix, \$text) => \$text, function (\$path, \$prefix, \$text) { $body; }]";
    write_files(['scoper.inc.php' => "<?php return ['prefix' => 'Mine', 'patchers' => $patchers];"]);
    [$status, $output] = execute([getenv('PHAROX_COMMAND'), 'scope', '--force', 'in']);
    echo "[$status] ", str_replace(SCRATCH, '~', $output);
}

$binary = str_repeat("\0\xff\n", 100000);
write_files(['in/a.txt' => '', 'in/b.bin' => $binary]);
patch_with('static $count = 0; return $text . ++$count');
show('one process, in order', contents_of('build') === ['a.txt' => '1', 'b.bin' => "{$binary}2"]);

$before = snapshot('build');
patch_with('throw new LogicException("No")');
patch_with('echo "Look"; return $text');
patch_with('fwrite(STDOUT, "0 0 0\n"); return $text');
patch_with('ob_start(); echo "Buffered"; return $text');
patch_with('exit(0)');
patch_with('trigger_error("Fatal", E_USER_ERROR)');
patch_with('return null');
show('output kept', $before === snapshot('build'));
show('left behind', glob('.pharox-*'));

patch_with('trigger_error("Careful", E_USER_WARNING); return $text');
?>
--EXPECT--
[0] Wrote build: 2 files, prefix Mine
one process, in order: true
[1] error: in/a.txt: patcher 2 of scoper.inc.php threw LogicException: No (~/scoper.inc.php:1)
[1] error: in/a.txt: patcher 2 of scoper.inc.php printed: Look
[1] error: in/a.txt: patcher 2 of scoper.inc.php printed: 0 0 0
[1] error: in/a.txt: patcher 2 of scoper.inc.php printed: Buffered
[1] error: in/a.txt: patcher 2 of scoper.inc.php exited
[1] error: in/a.txt: patcher 2 of scoper.inc.php exited: Fatal (~/scoper.inc.php:1)
[1] error: in/a.txt: patcher 2 of scoper.inc.php returned null, not a string
output kept: true
left behind: []
[0] warning: PHP: Careful (~/scoper.inc.php:1)
Wrote build: 2 files, prefix Mine
