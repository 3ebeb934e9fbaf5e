<?php

// `pharox build` against the script that people write for the built-in extension,
// and the share of a build that checking the phar takes.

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

// Symfony's components, installed as the packages of a project.
mkdir("$scratch/project/packages", recursive: true);
$packages = [];
foreach (glob("$scratch/tree/Symfony/Component/*") ?: [] as $folder) {
    $component = basename($folder);
    $name = 'symfony/' . strtolower($component);
    $autoload = ['psr-4' => ["Symfony\\Component\\$component\\" => '']];
    file_put_contents("$folder/composer.json", json_encode(compact('name', 'autoload') + ['version' => '1.0.0']));
    rename($folder, "$scratch/project/packages/$component");
    $packages[$name] = '*';
}
file_put_contents("$scratch/project/composer.json", json_encode([
    'repositories' => [
        ['type' => 'path', 'url' => 'packages/*', 'options' => ['symlink' => false]],
        ['packagist.org' => false],
    ],
    'require' => $packages,
]));
file_put_contents("$scratch/project/index.php", '<?php require __DIR__ . "/vendor/autoload.php";');
putenv('COMPOSER_ALLOW_SUPERUSER=1');
measure(['composer', 'install', '--quiet', '--optimize-autoloader', '--working-dir', "$scratch/project"]);

heading('Checking a phar of ' . count($packages) . ' packages', 'Settings', 'Build', 'Check', 'Share');
$variants = [
    'The defaults' => [],
    'Compacted and compressed' => ['compactors' => ['KevinGH\Box\Compactor\Php'], 'compression' => 'GZ'],
    'Without `dump-autoload`' => ['dump-autoload' => false],
];
foreach ($variants as $label => $settings) {
    file_put_contents("$scratch/project/box.json", json_encode($settings + ['blacklist' => ['packages']]));
    $command = ['bash', '-c', '"$@" 2>&1', 'bash', built('pharox'), 'build', '-v', '-d', "$scratch/project"];
    foreach (compare([$label => $command]) as $build) {
        $step = [];
        if (preg_match('/^Checked .*\(([\d.]+) ms\)$/m', $build->output, $step) !== 1) {
            throw new RuntimeException("The build was not checked:\n$build->output");
        }
        $check = floatval($step[1]) / 1000;
        row($label, duration($build->seconds), duration($check), sprintf('%.1f%%', 100 * $check / $build->seconds));
    }
}
