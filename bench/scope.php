<?php

// `pharox scope` against a script that only parses and prints the same files, which is less than PHP-Scoper does.

declare(strict_types=1);

namespace Pharox\Bench;

use RuntimeException;

require __DIR__ . '/support.php';

const SCRIPT = <<<'PHP'
    require '/usr/share/php/PhpParser/autoload.php';
    [, $tree, $output] = $argv;
    $factory = new PhpParser\ParserFactory();
    $parser = method_exists($factory, 'createForHostVersion')
        ? $factory->createForHostVersion()
        : $factory->create(PhpParser\ParserFactory::ONLY_PHP7);
    $printer = new PhpParser\PrettyPrinter\Standard();
    $files = new RecursiveIteratorIterator(new RecursiveDirectoryIterator($tree, FilesystemIterator::SKIP_DOTS));
    foreach ($files as $path => $file) {
        $contents = file_get_contents($path);
        try {
            $contents = str_ends_with($path, '.php') ? $printer->prettyPrintFile($parser->parse($contents)) : $contents;
        } catch (PhpParser\Error) {
            // Both tools copy what does not parse.
        }
        $copy = "$output/" . $files->getSubPathname();
        is_dir(dirname($copy)) || mkdir(dirname($copy), 0777, true);
        file_put_contents($copy, $contents);
    }
    PHP;

/** @return list<int> The size of each file in a folder. */
function file_sizes(string $folder): array
{
    $listing = measure(['find', $folder, '-type', 'f', '-printf', '%s\n'])->output;
    return array_map(intval(...), explode("\n", trim($listing)));
}

$scratch = scratch();
mkdir("$scratch/tenfold");
measure(['cp', '-rL', '/usr/share/php/Symfony', "$scratch/tree"]);
foreach (range(1, 10) as $copy) {
    measure(['cp', '-r', "$scratch/tree", "$scratch/tenfold/$copy"]);
}
$sizes = file_sizes("$scratch/tree");

$output = "$scratch/output";
$options = ['--quiet', '--no-config', '--prefix', 'Isolated', '--output-dir', $output];
$script = [...extensions('tokenizer', 'ctype'), '-d', 'memory_limit=-1', '-r', SCRIPT, "$scratch/tree", $output];
$commands = [
    'Parsing and printing with php-parser' => built_in_php(...$script),
    '`pharox scope`' => [built('pharox'), 'scope', ...$options, "$scratch/tree"],
    '`pharox scope`, ten times the input' => [built('pharox'), 'scope', ...$options, "$scratch/tenfold"],
];
$timings = compare($commands, rounds: 3, before: static function () use ($output): void {
    measure(['rm', '-rf', $output]);
});
if (count(file_sizes($output)) < 10 * count($sizes)) {
    throw new RuntimeException('Files are missing from the output');
}

[$parsing, $once, $tenfold] = array_values($timings);
$title = sprintf('Prefixing Symfony: %s files, %.0f MB', number_format(count($sizes)), array_sum($sizes) / 1e6);
heading($title, 'Tool', 'Time', 'Speed per file', 'Peak memory');
foreach ($timings as $label => $timing) {
    $speed = ($timing === $tenfold ? 10 : 1) * $parsing->seconds / $timing->seconds;
    row($label, duration($timing->seconds), sprintf('%.1f×', $speed), sprintf('%.0f MB', $timing->peakMegabytes));
}
printf("\nTen times the input takes %.1f times as long.\n", $tenfold->seconds / $once->seconds);
