<?php

namespace Pharox;

/**
 * An archive that PHP can run, in phar, tar or zip format. The same class as the global Phar, unless
 * Pharox runs beside the built-in extension.
 *
 * @implements \ArrayAccess<string, PharFileInfo>
 * @mago-expect analysis:unimplemented-abstract-method(2) (mago misses two that the parent has)
 */
class Phar extends \RecursiveDirectoryIterator implements \Countable, \ArrayAccess
{
    use ArchiveMethods;

    public const BZ2 = 8192;
    public const GZ = 4096;
    public const NONE = 0;
    public const PHAR = 1;
    public const TAR = 2;
    public const ZIP = 3;
    public const COMPRESSED = 61440;
    public const PHP = 0;
    public const PHPS = 1;
    public const MD5 = 1;
    public const OPENSSL = 16;
    public const OPENSSL_SHA256 = 17;
    public const OPENSSL_SHA512 = 18;
    public const SHA1 = 2;
    public const SHA256 = 3;
    public const SHA512 = 4;
    public const ZSTD = 16384;
    public const XZ = 32768;

    /** Opens an archive, or starts one. The file is created with its first content. */
    public function __construct(
        string $filename,
        int $flags = \FilesystemIterator::SKIP_DOTS | \FilesystemIterator::UNIX_PATHS,
        ?string $alias = null,
    ) {
    }

    /** Opens or starts an archive, and adds every file below a directory. */
    public static function create(string $filename, string $directory): Phar
    {
    }

    /** Writes a copy that is compressed as a whole with Phar::GZ or Phar::BZ2, beside the archive. */
    public function compress(int $compression, ?string $extension = null): ?Phar
    {
    }

    /** Writes a copy that is not compressed as a whole beside the archive. */
    public function decompress(?string $extension = null): ?Phar
    {
    }
}
