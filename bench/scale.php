<?php

// How time and memory grow with the number of files and with their size. Needs 11 GB of disk.

declare(strict_types=1);

namespace Pharox\Bench;

require __DIR__ . '/support.php';

$scratch = scratch();
$out = "$scratch/out";
$empty = static function () use ($out): void {
    measure(['rm', '-rf', $out]);
    mkdir($out);
};
$job = static fn (string $name, string $source, string $to): array => pharox_php(
    __DIR__ . '/archive-job.php',
    $name,
    "$scratch/$source",
    "$scratch/$source.in",
    $to,
);

foreach (['once' => 1, 'tenfold' => 10] as $source => $copies) {
    mkdir("$scratch/$source");
    mkdir("$scratch/$source.in");
    foreach (range(1, $copies) as $copy) {
        copy_libraries("$scratch/$source/$copy");
    }
    foreach (['phar', 'phar-gz', 'tar-gz'] as $input) {
        measure($job($input, $source, "$scratch/$source.in"));
    }
}
heading('Ten times the files and bytes', 'Job', 'Once', 'Tenfold', 'Growth', 'Peak memory, once', 'Tenfold');
$jobs = [
    'phar' => 'build a phar',
    'phar-gz' => 'build and gzip the entries',
    'tar-gz' => 'build a tar.gz',
    'extract-phar' => 'extract a gzipped phar',
    'extract-tar-gz' => 'extract a tar.gz',
    'open' => 'open and verify',
    'iterate' => 'iterate',
    'read' => 'read every entry',
];
foreach ($jobs as $name => $label) {
    $timings = compare(['once' => $job($name, 'once', $out), 'tenfold' => $job($name, 'tenfold', $out)], 3, $empty);
    [$once, $tenfold] = [$timings['once'], $timings['tenfold']];
    row(
        $label,
        duration($once->seconds),
        duration($tenfold->seconds),
        sprintf('%.1f×', $tenfold->seconds / $once->seconds),
        sprintf('%.0f MB', $once->peakMegabytes),
        sprintf('%.0f MB', $tenfold->peakMegabytes),
    );
}

heading('One member of 5 GiB', 'Job', 'Time', 'Peak memory');
mkdir("$scratch/huge");
measure(['truncate', '-s', '5G', "$scratch/huge/member"]);
$steps = [
    'tar' => '(new PharData($argv[1]))->addFile($argv[2], "member");',
    'zip' => '$zip = new PharData($argv[1]); $zip->addFile($argv[2], "member"); $zip->compressFiles(Phar::GZ);',
];
foreach ($steps as $format => $pack) {
    $empty();
    $extract = '(new PharData($argv[1]))->extractTo(dirname($argv[1]));';
    foreach (["pack into a $format" => $pack, 'extract it' => $extract] as $label => $code) {
        $timing = measure(pharox_php('-r', $code, "$out/huge.$format", "$scratch/huge/member"));
        row($label, duration($timing->seconds), sprintf('%.0f MB', $timing->peakMegabytes));
    }
    measure(['cmp', "$out/member", "$scratch/huge/member"]);
}
