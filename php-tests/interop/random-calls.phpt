--TEST--
Random calls give the built-in extension's answers and archives, or a difference that the manual lists
--EXTENSIONS--
pcntl
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/differential.php';

// With PHAROX_RANDOM_MINUTES it goes on to further seeds. PHAROX_RANDOM_REPORT names a file for what it compared.
[$end, $tally, $first] = [time() + 60 * (int) getenv('PHAROX_RANDOM_MINUTES'), [], 1];
do {
    foreach (compare_seeds($first, $first + 299, 25, $tally) as $seed => $fault) {
        echo "seed $seed: $fault\n";
    }
    $first += 300;
} while (time() < $end);
if ($report = getenv('PHAROX_RANDOM_REPORT')) {
    file_put_contents($report, print_r(['sequences' => $first - 1] + $tally, true));
}

show('most calls were compared', $tally['same'] > ($first - 1) * 25 / 2);
unset($tally['same']);
$manual = file_get_contents(__DIR__ . '/../../docs/compatibility.md');
show('not in the manual', array_values(array_filter(array_keys($tally), fn ($row) => !str_contains($manual, "\n| $row |"))));
?>
--EXPECT--
most calls were compared: true
not in the manual: []
