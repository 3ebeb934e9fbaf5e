<?php

namespace Pharox;

/**
 * Finds the classes, functions and constants of PHP files and phars, without running them.
 *
 * @phpstan-type Map array{
 *     class: array<string, string>,
 *     function: array<string, string>,
 *     const: array<string, string>,
 *     fp: string,
 *     base?: string,
 * }
 */
class Classmap
{
    /**
     * @param null|string $base Files under this directory get relative paths; all others get absolute ones.
     * @throws \RuntimeException if `$base` does not exist
     */
    public function __construct(?string $base = null)
    {
    }

    // phpcs:disable PSR1.Methods.CamelCapsMethodName -- hybrid7's name
    /**
     * Adds a directory, a file or a `phar://` directory. Warns of duplicates and of unreadable files.
     *
     * @throws \RuntimeException if it does not exist, or is outside of `open_basedir`
     */
    public function process_dir(string $dir): static
    {
    }
    // phpcs:enable

    /**
     * The map, as its file returns it.
     *
     * @return Map
     */
    public function toArray(): array
    {
    }

    /**
     * Writes the map as a PHP file. The path of a `.phar` means `autoload.map.php` in it,
     * and that of a script the one beside it.
     *
     * @throws \RuntimeException if it cannot be written
     */
    public function write(string $file): void
    {
    }

    /**
     * Scans the directories and writes their map, with paths relative to the first.
     *
     * @param non-empty-list<string>|string $dirs
     * @return Map
     * @throws \RuntimeException if a directory does not exist, or the map cannot be written
     */
    public static function update(string $mapFile, array|string $dirs): array
    {
    }
}
