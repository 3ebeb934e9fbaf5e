<?php

// Runs the same random calls under the built-in extension and under Pharox, and compares the answers.

use Pharox\Tests\KnownDifferences;

require __DIR__ . '/KnownDifferences.php';

/** For each seed, a list of calls with their answers. */
function transcripts(array $php, string $folder, array $arguments): array
{
    is_dir($folder) || mkdir($folder);
    $output = run(['env', '-C', $folder, ...$php, __DIR__ . '/random-calls.php', ...$arguments]);
    $found = [];
    foreach (array_slice(preg_split('/^seed /m', $output), 1) as $text) {
        $steps = array_values(preg_grep('/ => /', explode("\n", $text)));
        $found[(int) $text] = array_map(fn ($step) => explode(' => ', $step, 2), $steps);
    }
    return $found;
}

/** Counts the steps that agree and the known differences in `$tally`. Returns the first other difference. */
function compare_sequence(array $builtIn, array $pharox, array &$tally): ?string
{
    $known = new KnownDifferences();
    foreach ($pharox as $step => [$call, $ours]) {
        [$theirCall, $theirs] = $builtIn[$step] ?? ['', ''];
        $known->note($call, $theirs, $ours);
        $cause = match (true) {
            $call === 'process' => null,
            $theirCall === 'process' => 'Some sequences of these calls',
            [$call, $ours] === [$theirCall, $theirs] => 'same',
            default => $known->explain($call, $theirs, $ours),
        };
        if ($cause === null) {
            $calls = array_column(array_slice($pharox, 0, $step + 1), 0);
            return implode("\n    ", $calls) . "\n  built-in: $theirs\n  Pharox:   $ours";
        }
        $tally[$cause] = ($tally[$cause] ?? 0) + 1;
        if ($cause !== 'same' && !in_array($cause, KnownDifferences::PASSING, true)) {
            return null;
        }
    }
    return null;
}

/** Returns what went wrong, by seed. */
function compare_seeds(int $first, int $last, int $calls, array &$tally): array
{
    $found = [];
    foreach (['built-in' => built_in_php(), 'pharox' => pharox_php()] as $folder => $php) {
        $found[$folder] = transcripts($php, $folder, [$first, $last, $calls]);
        // The built-in extension reads the files of both.
        $found["$folder files"] = transcripts(built_in_php(), $folder, [$first, $last]);
    }
    shell('rm -rf built-in pharox');
    $faults = [];
    foreach (range($first, $last) as $seed) {
        [$builtIn, $pharox, $files] = [
            $found['built-in'][$seed],
            $found['pharox'][$seed],
            $found['pharox files'][$seed],
        ];
        $faults[$seed] = compare_sequence(
            [...$builtIn, ...$found['built-in files'][$seed]],
            [...$pharox, ...$files],
            $tally,
        );
        // Wherever the comparison had to stop, the file must hold what Pharox says it does.
        $isEmpty = str_starts_with(end($pharox)[1], '[[],') && preg_match('/ a\.(phar|zip)$/', end($pharox)[0]);
        if (!$isEmpty && !in_array(end($pharox), $files, true)) {
            $faults[$seed] =
                'the file differs: ' . implode(' => ', end($pharox)) . "\n" . implode("\n", array_column($files, 1));
        }
    }
    return array_filter($faults);
}
