<?php

namespace Pharox;

/**
 * Loads classes by a {@see Classmap}. Pass it to `spl_autoload_register()`, or use {@see hookup()}.
 *
 * @phpstan-import-type Map from Classmap
 */
class Autoloader
{
    /**
     * @param array<string, array<string, string>|string> $map What a map file returns.
     * @param string $base The directory that relative paths start from, or a file in it.
     */
    public function __construct(array $map, string $base)
    {
    }

    /** Loads the file of a class. Returns whether there is one. */
    public function __invoke(string $class): bool
    {
    }

    /**
     * Loads the file of an identifier, once. Returns whether there is one.
     *
     * @param 'class'|'function'|'const' $kind
     */
    public function load(string $name, string $kind = "class"): bool
    {
    }

    /**
     * The absolute path or URL of an identifier's file, if the map has it and it exists.
     *
     * @param 'class'|'function'|'const' $kind
     */
    public function find(string $name, string $kind = "class"): ?string
    {
    }

    /**
     * Reads a map and registers its autoloader, once.
     *
     * @param null|string $mapFile By default, `autoload.map.php` in the calling script's phar or directory.
     *     A script, such as `__FILE__`, stands for the one beside it.
     * @param null|non-empty-list<string>|string $dirs The directories that the map was made from.
     * @throws \RuntimeException if there is no map
     */
    public static function hookup(?string $mapFile = null, array|string|null $dirs = null): Autoloader
    {
    }

    /**
     * Makes a map again, saves it, and gives it to the autoloader that is hooked up to it.
     *
     * @param null|string $mapFile By default, the one that is hooked up, or else as for {@see hookup()}.
     * @param null|non-empty-list<string>|string $dirs By default, those given to {@see hookup()}, or the map's own.
     * @return Map
     * @throws \RuntimeException if a directory does not exist, or the map cannot be written
     */
    public static function update(?string $mapFile = null, array|string|null $dirs = null): array
    {
    }

    /**
     * The `phar://` URL of the archive that a script is in, or is the stub of. Null for any other script.
     *
     * @param null|string $file By default, the calling script.
     */
    public static function pharBase(?string $file = null): ?string
    {
    }
}
