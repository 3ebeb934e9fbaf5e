<?php

// Fails if a Rust module uses one that is not below it, or a call that only Unix has outside `os`.
// Usage: php scripts/floors.php [ROOT]

declare(strict_types=1);

// For each folder, its modules from the top floor down. Those on one floor do not use each other.
const FLOORS = [
    'pharox-php/src' => [
        'module', 'classes hybrid7', 'runner', 'wrapper', 'registry', 'policy', 'settings messages constants',
        'filename',
    ],
    'pharox-core/src' => ['source sql', 'archive', 'workers', 'os text'],
    'pharox-build/src' => [
        'manifest vendor docker scope', 'assemble', 'check', 'plan', 'composer prefixing',
        'walk process stub user_code', 'context ledger pattern compare', 'text literal paths fields', 'error',
    ],
];

// Folders whose modules may use each other in any way that makes no circle.
const WITHOUT_CIRCLES = [
    'pharox-php/src/registry', 'pharox-php/src/runner', 'pharox-php/src/hybrid7/db',
    'pharox-php/src/hybrid7/autoloader',
];

/** @return array<string, string> The code of each Rust file below the folder, without comments, by its path there. */
function rust_files(string $folder): array
{
    $files = [];
    foreach (glob("$folder/*") ?: [] as $path) {
        if (is_dir($path)) {
            foreach (rust_files($path) as $inner => $code) {
                $files[basename($path) . "/$inner"] = $code;
            }
        } elseif (str_ends_with($path, '.rs')) {
            $files[basename($path)] = (string) preg_replace('{^\s*//.*}m', '', (string) file_get_contents($path));
        }
    }
    return $files;
}

/** @return list<string> Every path in the code, with `a::{b, c}` written out as `a::b` and `a::c`. */
function paths_in(string $code): array
{
    $expand = static fn (array $group): string => implode(',', array_map(
        static fn (string $item): string => (string) $group[1] . trim($item),
        explode(',', (string) $group[2]),
    ));
    do {
        $before = $code;
        $code = (string) preg_replace_callback('/((?:\w+::)+)\{([^{}]*)\}/', $expand, $code);
    } while ($code !== $before);
    $found = [];
    preg_match_all('/\b\w+(?:::\w+)+/', $code, $found);
    return array_values($found[0]);
}

/** @return list<string> The path from the crate's root, for one that starts with `crate` or `super`. */
function from_root(string $path, string $file): array
{
    $parts = explode('::', $path);
    $module = explode('/', (string) preg_replace('{(/mod)?\.rs$}', '', $file));
    if ($parts[0] === 'crate') {
        return array_slice($parts, 1);
    }
    $steps = substr_count($path, 'super::');
    return $steps === 0 ? [] : [...array_slice($module, 0, -$steps), ...array_slice($parts, $steps)];
}

/** @return array<string, array<string, string>> For each module of the folder, those that it uses, and where. */
function uses_in(string $crates, string $folder): array
{
    $inner = array_slice(explode('/', $folder), 2);
    $files = rust_files("$crates/$folder");
    $top = $files['lib.rs'] ?? $files['mod.rs'] ?? throw new RuntimeException("$folder is not a module");
    unset($files['lib.rs'], $files['mod.rs']);
    $exporters = [];
    foreach (paths_in($top) as $path) {
        $parts = explode('::', (string) preg_replace('/^self::/', '', $path));
        $exporters[$parts[count($parts) - 1]] = $parts[0];
    }
    $owner = static fn (string $file): string => basename(explode('/', $file)[0], '.rs');
    $uses = array_fill_keys(array_map($owner, array_keys($files)), []);
    foreach ($files as $file => $code) {
        foreach (paths_in($code) as $path) {
            $parts = from_root($path, implode('/', [...$inner, $file]));
            $name = array_slice($parts, 0, count($inner)) === $inner ? $parts[count($inner)] ?? null : null;
            $used = $name === null || isset($uses[$name]) ? $name : $exporters[$name] ?? 'the folder itself';
            if ($used !== null && $used !== $owner($file)) {
                $uses[$owner($file)][$used] = "crates/$folder/$file";
            }
        }
    }
    return $uses;
}

/** @return Generator<int, string> */
function faults(string $crates): Generator
{
    foreach (FLOORS as $folder => $floors) {
        $depths = [];
        foreach ($floors as $depth => $floor) {
            $depths += array_fill_keys(explode(' ', $floor), $depth);
        }
        foreach (uses_in($crates, $folder) as $module => $uses) {
            if (!isset($depths[$module])) {
                yield "crates/$folder/$module has no floor in scripts/floors.php";
            }
            foreach ($uses as $used => $file) {
                if (($depths[$used] ?? -1) <= ($depths[$module] ?? -2)) {
                    yield "$file uses $used, which is not below $module";
                }
            }
        }
    }
    foreach (WITHOUT_CIRCLES as $folder) {
        // Take away whatever uses nothing that is left.
        $left = uses_in($crates, $folder) + ['the folder itself' => ['the folder itself' => '']];
        do {
            $before = $left;
            $left = array_filter($left, static fn (array $uses): bool => array_intersect_key($uses, $before) !== []);
        } while ($left !== $before);
        unset($left['the folder itself']);
        if ($left !== []) {
            yield "crates/$folder has a circle among: " . implode(', ', array_keys($left));
        }
    }
    foreach (rust_files($crates) as $file => $code) {
        $isBound = preg_match('{^[^/]+/src/}', $file) === 1 && !str_starts_with($file, 'pharox-core/src/os/');
        if ($isBound && preg_match('/\b(os::(unix|linux|fd)|rustix|nix|libc|fiemap)::/', $code) === 1) {
            yield "crates/$file calls the system past pharox_core::os";
        }
    }
}

$faults = iterator_to_array(faults(($argv[1] ?? dirname(__DIR__)) . '/crates'), false);
fwrite(STDERR, implode('', array_map(static fn (string $fault): string => "$fault\n", $faults)));
exit($faults === [] ? 0 : 1);
