--TEST--
No released class, function, argument, setting or flag is gone, or needs more than it did
--EXTENSIONS--
pdo
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

/** For each name, its parameters as type, name and whether it is optional. */
function parse(string $text): array
{
    foreach (explode("\n", trim($text)) as $line) {
        [$name, $list] = preg_split('/:( |$)/', $line) + [1 => ''];
        preg_match_all('/(\S+) \$(\w+)(=?)/', $list, $found[$name], PREG_SET_ORDER);
    }
    return $found;
}

function breaks(array $released, array $now): array
{
    $types = fn ($type) => explode('|', str_replace('?', 'null|', $type));
    $isKept = fn ($old, $new) => $old === null ? $new[3] === '=' : $new !== null && $new[2] === $old[2]
        && $new[3] >= $old[3] && ($new[1] === 'mixed' || !array_diff($types($old[1]), $types($new[1])));
    $isBroken = fn ($name) => !isset($now[$name]) || in_array(false, array_map($isKept, $released[$name], $now[$name]));
    return array_values(array_filter(array_keys($released), $isBroken));
}

$options = [...extension_options('pdo'), '-d', 'pharox.hybrid7=1'];
$now = parse(run(pharox_php(...[...$options, __DIR__ . '/../support/interface.php'])));
$released = parse(file_get_contents(__DIR__ . '/interface.txt'));
show('broken', breaks($released, $now));
show('to add to interface.txt', array_keys(array_filter($now, fn ($list, $name) => count($list) > count($released[$name] ?? []) || !isset($released[$name]), ARRAY_FILTER_USE_BOTH)));

$old = 'f(): ?int $a, string $b=';
$changes = ['g():', 'f(): ?int $a', 'f(): ?int $a, string $b', 'f(): int $a, string $b=', 'f(): ?int $x, string $b=', "$old, int \$c", "$old, int \$c=", 'f(): mixed $a=, array|string $b='];
show('what counts as a break', array_map(fn ($new) => count(breaks(parse($old), parse($new))), $changes));
?>
--EXPECT--
broken: []
to add to interface.txt: []
what counts as a break: [1,1,1,1,1,1,0,0]
