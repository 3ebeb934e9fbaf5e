<?php

namespace Pharox;

/**
 * A plain tar or zip archive. The same class as the global PharData, unless Pharox runs beside the
 * built-in extension.
 *
 * @implements \ArrayAccess<string, PharFileInfo>
 * @mago-expect analysis:unimplemented-abstract-method(2) (mago misses two that the parent has)
 */
class PharData extends \RecursiveDirectoryIterator implements \Countable, \ArrayAccess
{
    use ArchiveMethods;

    /** Opens an archive, or starts one. The file is created with its first content. */
    public function __construct(
        string $filename,
        int $flags = \FilesystemIterator::SKIP_DOTS | \FilesystemIterator::UNIX_PATHS,
        ?string $alias = null,
        int $format = 0,
    ) {
    }

    /** Opens or starts an archive, and adds every file below a directory. */
    public static function create(string $filename, string $directory): PharData
    {
    }

    /** Writes a copy beside the tar, compressed with Phar::GZ, Phar::BZ2, Phar::ZSTD or Phar::XZ. */
    public function compress(int $compression, ?string $extension = null): ?PharData
    {
    }

    /** Writes a copy that is not compressed as a whole beside the archive. */
    public function decompress(?string $extension = null): ?PharData
    {
    }
}
