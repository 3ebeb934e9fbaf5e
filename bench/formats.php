<?php

// Packing and extracting .tar.zst and .tar.xz, beside GNU tar with each compressor on all cores.
// Both sides use the compressor's default level, and extract the file that tar made.

declare(strict_types=1);

namespace Pharox\Bench;

require __DIR__ . '/support.php';

$scratch = scratch();
[$source, $out] = ["$scratch/source", "$scratch/out"];
copy_libraries($source);
$empty = static function () use ($out): void {
    measure(['rm', '-rf', $out]);
    mkdir($out);
};
$report = static function (string $job, Timing $theirs, Timing $ours, string $size): void {
    $ratio = sprintf('%.2f×', $ours->seconds / $theirs->seconds);
    $memory = sprintf('%.0f MB', $ours->peakMegabytes);
    row($job, duration($theirs->seconds), duration($ours->seconds), $ratio, $memory, $size);
};
$pack = 'PharData::create("$argv[1]/tree.tar", $argv[2])->compress(constant($argv[3]));';
$extract = '(new PharData($argv[1]))->extractTo($argv[2]);';

heading('zstd and xz', 'Job', '`tar -I`', 'Pharox', 'Time against tar', 'Peak memory', 'Size against tar');
foreach (['zst' => ['zstd', 'Phar::ZSTD', 5], 'xz' => ['xz', 'Phar::XZ', 3]] as $ending => [$tool, $method, $rounds]) {
    [$tar, $packed] = [['tar', '-I', "$tool -T0"], "$scratch/tree.tar.$ending"];
    $timings = compare([
        'theirs' => [...$tar, '-C', $source, '-cf', $packed, '.'],
        'ours' => pharox_php('-r', $pack, $out, $source, $method),
    ], $rounds, $empty);
    $size = sprintf('%.3f×', (int) filesize("$out/tree.tar.$ending") / (int) filesize($packed));
    $report("build a tar.$ending", $timings['theirs'], $timings['ours'], $size);

    $timings = compare([
        'theirs' => [...$tar, '-C', $out, '-xf', $packed],
        'ours' => pharox_php('-r', $extract, $packed, $out),
    ], 5, $empty);
    measure(['diff', '-r', $source, $out]);
    $report("extract a tar.$ending", $timings['theirs'], $timings['ours'], '');
}
