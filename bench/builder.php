<?php

// `pharox build` against the script that people write for the built-in extension.

declare(strict_types=1);

namespace Pharox\Bench;

use RuntimeException;

require __DIR__ . '/support.php';

// Strips the files into a staging folder, packs that, and compresses the entries.
const SCRIPT = <<<'PHP'
    [, $tree, $stage, $output] = $argv;
    $files = new RecursiveIteratorIterator(new RecursiveDirectoryIterator($tree, FilesystemIterator::SKIP_DOTS));
    foreach ($files as $path => $file) {
        $copy = "$stage/" . $files->getSubPathname();
        is_dir(dirname($copy)) || mkdir(dirname($copy), 0777, true);
        str_ends_with($path, '.php') ? file_put_contents($copy, php_strip_whitespace($path)) : copy($path, $copy);
    }
    $phar = new Phar($output);
    $phar->buildFromDirectory($stage);
    $phar->compressFiles(Phar::GZ);
    PHP;

$scratch = scratch();
copy_libraries("$scratch/tree");
file_put_contents("$scratch/box.json", json_encode([
    'main' => false,
    'output' => 'pharox.phar',
    'finder' => [['in' => 'tree', 'ignoreDotFiles' => false]],
    'compactors' => ['KevinGH\Box\Compactor\Php'],
    'compression' => 'GZ',
    'algorithm' => 'SHA256',
]));

// compressFiles() holds a temporary file open for every entry.
$manyFiles = ['bash', '-c', 'ulimit -n "$(ulimit -Hn)"; exec "$@"', 'bash'];
$script = built_in_php('-d', 'memory_limit=-1', '-r', SCRIPT, "$scratch/tree", "$scratch/stage", "$scratch/new.phar");
$commands = [
    'script.phar' => [...$manyFiles, ...$script],
    'pharox.phar' => [...$manyFiles, built('pharox'), 'build', '--working-dir', $scratch],
];
$timings = compare($commands, before: static function () use ($scratch): void {
    if (is_file("$scratch/new.phar")) {
        rename("$scratch/new.phar", "$scratch/script.phar");
    }
    measure(['rm', '-rf', "$scratch/stage", "$scratch/pharox.phar"]);
});

$count = static fn (string $phar): int => (int) measure(
    built_in_php('-r', 'echo count(new Phar($argv[1]));', "$scratch/$phar"),
)->output;
$files = $count('pharox.phar');
if ($files !== $count('script.phar')) {
    throw new RuntimeException('The two phars do not hold the same number of files');
}

$title = 'Building a phar of ' . number_format($files) . ' files, compacted and compressed';
heading($title, 'Tool', 'Time', 'Speed', 'Peak memory', 'Size');
$labels = ['script.phar' => 'PHP script on the built-in extension', 'pharox.phar' => '`pharox build`'];
foreach ($labels as $phar => $label) {
    row(
        $label,
        duration($timings[$phar]->seconds),
        sprintf('%.1f×', $timings['script.phar']->seconds / $timings[$phar]->seconds),
        sprintf('%.0f MB', $timings[$phar]->peakMegabytes),
        sprintf('%.1f MB', (int) filesize("$scratch/$phar") / 1e6),
    );
}
