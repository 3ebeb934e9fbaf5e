<?php

// What the benchmarks share: commands for each PHP, a stopwatch, and a Markdown table.

declare(strict_types=1);

namespace Pharox\Bench;

use RuntimeException;

final class Timing
{
    public function __construct(
        public readonly float $seconds,
        public readonly float $peakMegabytes,
        public readonly string $output,
    ) {
    }
}

function built(string $file): string
{
    return (getenv('CARGO_TARGET_DIR') ?: dirname(__DIR__) . '/target') . "/release/$file";
}

/** @return list<string> The options that load those of the extensions that are not compiled in. */
function extensions(string ...$names): array
{
    $options = [];
    foreach ($names as $name) {
        if (is_file(PHP_EXTENSION_DIR . "/$name.so")) {
            array_push($options, '-d', "extension=$name");
        }
    }
    return $options;
}

/** @return list<string> */
function pharox_options(): array
{
    return ['-d', 'extension=' . built('libpharox.so'), '-d', 'pharox.replace=1'];
}

/** @return list<string> */
function pharox_php(string ...$arguments): array
{
    return [PHP_BINARY, '-n', ...pharox_options(), '-d', 'phar.readonly=0', ...array_values($arguments)];
}

/** @return list<string> */
function built_in_php(string ...$arguments): array
{
    return [PHP_BINARY, '-n', ...extensions('phar'), '-d', 'phar.readonly=0', ...array_values($arguments)];
}

/**
 * Runs a command that must succeed, and measures the whole process.
 *
 * @param list<string> $command
 */
function measure(array $command): Timing
{
    $report = (string) tempnam(sys_get_temp_dir(), 'pharox-time');
    $pipes = [];
    $start = microtime(true);
    $process = proc_open(['/usr/bin/time', '-f', '%M', '-o', $report, ...$command], [1 => ['pipe', 'w']], $pipes);
    $output = isset($pipes[1]) ? (string) stream_get_contents($pipes[1]) : '';
    $status = $process === false ? -1 : proc_close($process);
    $seconds = microtime(true) - $start;
    $kilobytes = (int) file_get_contents($report);
    unlink($report);
    if ($status !== 0) {
        throw new RuntimeException(implode(' ', $command) . " exited with $status:\n$output");
    }
    return new Timing($seconds, $kilobytes / 1024, $output);
}

/**
 * Runs the commands in turn, `$rounds` times, and keeps each one's median run.
 *
 * @param array<string, list<string>> $commands
 * @param null|callable(): void $before Runs before every measurement, off the clock.
 * @return array<string, Timing>
 */
function compare(array $commands, int $rounds = 5, ?callable $before = null): array
{
    $runs = [];
    for ($round = 0; $round < $rounds; $round++) {
        foreach ($commands as $name => $command) {
            if ($before !== null) {
                $before();
            }
            $runs[$name][] = measure($command);
        }
    }
    $medians = [];
    foreach ($runs as $name => $timings) {
        usort($timings, static fn (Timing $a, Timing $b): int => $a->seconds <=> $b->seconds);
        $medians[$name] = $timings[intdiv(count($timings), 2)];
    }
    return $medians;
}

/** A directory that is removed when the benchmark ends. */
function scratch(): string
{
    $directory = sys_get_temp_dir() . '/pharox-bench-' . bin2hex(random_bytes(6));
    mkdir($directory);
    register_shutdown_function(static fn (): Timing => measure(['rm', '-rf', $directory]));
    return $directory;
}

/** Copies Debian's PHP libraries, without their links, to `$tree`. */
function copy_libraries(string $tree): void
{
    measure(['cp', '-a', '/usr/share/php', $tree]);
    measure(['find', $tree, '-type', 'l', '-delete']);
}

function heading(string $title, string ...$columns): void
{
    echo "\n### $title\n\n";
    row(...$columns);
    row(...array_fill(0, count($columns), '---'));
}

function row(string ...$cells): void
{
    echo '| ', implode(' | ', $cells), " |\n";
}

/** Seconds or milliseconds, to about three digits. */
function duration(float $seconds): string
{
    return $seconds >= 1 ? sprintf('%.2f s', $seconds) : sprintf('%.3g ms', $seconds * 1000);
}
