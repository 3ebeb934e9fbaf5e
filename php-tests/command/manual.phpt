--TEST--
Each command has a manual page with its options, and zsh is told the names that have a colon
--FILE--
<?php
require __DIR__ . '/../support/build.php';

pharox('manual', 'man/man1');
$page = fn ($name) => preg_replace('/\\\\f.|\\\\/', '', file_get_contents("man/man1/$name.1"));
preg_match_all('/^  (?!help )([a-z]\S+)  /m', pharox('help'), $commands);
$missing = [];
foreach ([...$commands[1], 'vendor pack'] as $command) {
    preg_match_all('/^ +(?:-\w, )?\K--[\w-]+/m', pharox('help', ...explode(' ', $command)), $options);
    foreach ($options[0] as $option) {
        str_contains($page('pharox-' . strtr($command, ' ', '-')), $option) || $missing[] = "$command $option";
    }
}
show('missing', [count($commands[1]) > 15, $missing]);
show('the first page leads to the others', str_contains($page('pharox'), 'pharox-build(1)'));
touch('file');
transcript('manual', 'file');

preg_match_all("/^'(\\w+\\\\?:signature):/m", pharox('completions', 'zsh'), $names);
echo implode(' ', array_unique($names[1])), "\n";
?>
--EXPECT--
missing: [true,[]]
the first page leads to the others: true
$ pharox manual file
error: cannot write to "file": File exists (os error 17)
[exit 1]
info\:signature check\:signature
