<?php

// What Pharox costs a program that uses no phar.

declare(strict_types=1);

namespace Pharox\Bench;

require __DIR__ . '/support.php';

chdir(scratch());
file_put_contents('plain.php', '<?php return 1;');
$includes = ['-r', 'for ($count = 0; $count < 20000; $count++) { include "plain.php"; }'];

heading('Without a phar', 'Job', 'No phar extension', 'Built-in', 'Pharox');
$jobs = [
    'start PHP' => [['-r', ''], 1001],
    'include a plain file 20,000 times' => [$includes, 21],
];
foreach ($jobs as $label => [$arguments, $rounds]) {
    $timings = compare([
        'none' => [PHP_BINARY, '-n', ...$arguments],
        'built-in' => built_in_php(...$arguments),
        'pharox' => pharox_php(...$arguments),
    ], $rounds);
    $cells = array_map(static fn (Timing $timing): string => duration($timing->seconds), $timings);
    row($label, ...array_values($cells));
}
