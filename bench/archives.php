<?php

// Archive jobs under Pharox, under the built-in extension and with other tools.
// Usage: php archives.php [CHART.svg]

declare(strict_types=1);

namespace Pharox\Bench;

use RuntimeException;

require __DIR__ . '/support.php';
require __DIR__ . '/chart.php';

$scratch = scratch();
[$source, $in, $out] = ["$scratch/source", "$scratch/in", "$scratch/out"];
copy_libraries($source);
mkdir($in);
$job = static fn (string $name, string $to): array => [
    ...extensions('bz2', 'zip'), __DIR__ . '/archive-job.php', $name, $source, $in, $to,
];
foreach (['phar', 'phar-gz', 'tar-gz', 'zip'] as $input) {
    measure(built_in_php(...$job($input, $in)));
}
$empty = static function () use ($out): void {
    measure(['rm', '-rf', $out]);
    mkdir($out);
};

$jobs = [
    'phar' => 'build a phar',
    'phar-gz' => 'build and gzip the entries',
    'phar-bz2' => 'build and bzip2 the entries',
    'buffered' => '500 adds, buffered',
    'unbuffered' => '500 adds, unbuffered',
    'tar-gz' => 'build a tar.gz',
    'zip' => 'build a zip',
    'extract-phar' => 'extract a gzipped phar',
    'extract-tar-gz' => 'extract a tar.gz',
    'extract-zip' => 'extract a zip',
    'open' => 'open and verify',
    'iterate' => 'iterate',
    'read' => 'read every entry',
];
$peers = [
    'tar-gz' => ['`tar -I pigz`', ['tar', '-I', 'pigz', '-C', $source, '-cf', "$out/tree.tar.gz", '.']],
    'extract-tar-gz' => ['`tar -I pigz`', ['tar', '-I', 'pigz', '-C', $out, '-xf', "$in/tree.tar.gz"]],
    'zip' => ['`ZipArchive`', built_in_php(...$job('zip-peer', $out))],
    'extract-zip' => ['`ZipArchive`', built_in_php(...$job('extract-zip-peer', $out))],
];

$count = substr_count(measure(['find', $source, '-type', 'f'])->output, "\n");
$title = sprintf('Archives: %s files, %d MB', number_format($count), (int) filesize("$in/plain.phar") / 1e6);
heading($title, 'Job', 'Built-in', 'Pharox', 'Ratio', 'Peak memory, built-in', 'Pharox', 'Other tool');
$ratios = [];
foreach ($jobs as $name => $label) {
    $commands = ['theirs' => built_in_php(...$job($name, $out)), 'ours' => pharox_php(...$job($name, $out))];
    $peer = $peers[$name] ?? null;
    $timings = compare($commands + ($peer === null ? [] : ['peer' => $peer[1]]), 5, $empty);
    [$theirs, $ours] = [$timings['theirs'], $timings['ours']];
    if ($theirs->output !== $ours->output) {
        throw new RuntimeException("$label: the two extensions give different answers");
    }
    $ratios[$label] = $theirs->seconds / $ours->seconds;
    row(
        $label,
        duration($theirs->seconds),
        duration($ours->seconds),
        sprintf('%.1f×', $ratios[$label]),
        sprintf('%.0f MB', $theirs->peakMegabytes),
        sprintf('%.0f MB', $ours->peakMegabytes),
        $peer === null ? '' : "$peer[0] " . duration($timings['peer']->seconds),
    );
}
if (isset($argv[1])) {
    file_put_contents($argv[1], chart('Times faster than the built-in extension', $ratios));
}
