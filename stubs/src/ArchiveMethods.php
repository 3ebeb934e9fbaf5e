<?php

namespace Pharox;

/**
 * What Phar and PharData have in common. The trait exists in these stubs only.
 *
 * @internal
 */
trait ArchiveMethods
{
    /** Changes that are still buffered are not saved. */
    public function __destruct()
    {
    }

    /** Adds a directory. */
    public function addEmptyDir(string $directory): void
    {
    }

    /** Adds a file or URL, with its mode and date, under `$localName` or else its own path. */
    public function addFile(string $filename, ?string $localName = null): void
    {
    }

    /** Adds or replaces a file. */
    public function addFromString(string $localName, string $contents): void
    {
    }

    /**
     * Adds every file below a directory whose path matches the regular expression.
     *
     * @return array<string, string> From entry name to source path.
     */
    public function buildFromDirectory(string $directory, string $pattern = ""): array
    {
    }

    /**
     * Adds paths or streams under their keys, or paths and SplFileInfo objects under their names below
     * `$baseDirectory`.
     *
     * @param \Traversable<mixed, string|resource|\SplFileInfo> $iterator
     * @return array<string, string> From entry name to source path.
     */
    public function buildFromIterator(\Traversable $iterator, ?string $baseDirectory = null): array
    {
    }

    /**
     * Adds a directory and returns it, to be filled like an array.
     *
     * @return PharFileInfo
     */
    public function createDirectory(string $directory): \SplFileInfo
    {
    }

    /** Copies an entry to a name that is not taken. */
    public function copy(string $from, string $to): bool
    {
    }

    /** The number of entries. */
    public function count(int $mode = COUNT_NORMAL): int
    {
    }

    /** Removes an entry, and throws if there is none. */
    public function delete(string $localName): bool
    {
    }

    /**
     * The entry names that match a shell pattern, in which `**` stands for any depth.
     *
     * @param int $flags GLOB_BRACE, GLOB_MARK, GLOB_NOESCAPE and GLOB_ONLYDIR.
     * @return list<string>
     */
    public function glob(string $pattern, int $flags = 0): array
    {
    }

    /**
     * Whether there is such a file or directory.
     *
     * @param string $localName
     */
    public function offsetExists($localName): bool
    {
    }

    /**
     * A file or directory.
     *
     * @param string $localName
     * @return PharFileInfo
     */
    public function offsetGet($localName): \SplFileInfo
    {
    }

    /**
     * Adds or replaces a file.
     *
     * @param string $localName
     * @param string|resource $value
     */
    public function offsetSet($localName, $value): void
    {
    }

    /**
     * Removes an entry if it is there.
     *
     * @param string $localName
     */
    public function offsetUnset($localName): void
    {
    }

    /** Compresses each file with Phar::GZ or Phar::BZ2. A tar cannot do this. */
    public function compressFiles(int $compression): void
    {
    }

    /** Stores each file uncompressed. */
    public function decompressFiles(): bool
    {
    }

    /** Writes an executable copy beside the archive. */
    public function convertToExecutable(?int $format = null, ?int $compression = null, ?string $extension = null): ?Phar
    {
    }

    /** Writes a plain tar or zip copy beside the archive. */
    public function convertToData(?int $format = null, ?int $compression = null, ?string $extension = null): ?PharData
    {
    }

    /** Phar::GZ, Phar::BZ2, Phar::ZSTD or Phar::XZ, if the archive is compressed as a whole. */
    public function isCompressed(): int|false
    {
    }

    /** Whether it is a Phar::PHAR, a Phar::TAR or a Phar::ZIP. */
    public function isFileFormat(int $format): bool
    {
    }

    /**
     * Extracts everything, or the named entries. A name that ends in a slash takes in all below it.
     *
     * @param list<string>|string|null $files
     */
    public function extractTo(string $directory, array|string|null $files = null, bool $overwrite = false): bool
    {
    }

    /**
     * Extracts the entries for which the filter, given the entry and its name, returns true.
     *
     * @param callable(PharFileInfo, string): bool $filter
     */
    public function extractFiltered(string $directory, callable $filter, bool $overwrite = false): void
    {
    }

    /** The real path of the archive. */
    public function getPath(): string
    {
    }

    /** The version of the phar format that it has. */
    public function getVersion(): string
    {
    }

    /** Whether something that it held was changed or deleted since it was opened. */
    public function getModified(): bool
    {
    }

    /** Whether the file's mode and phar.readonly allow changes. */
    public function isWritable(): bool
    {
    }

    /** Whether the archive itself has metadata. */
    public function hasMetadata(): bool
    {
    }

    /**
     * Unserializes the archive's metadata.
     *
     * @param array{allowed_classes?: bool|list<string>, max_depth?: int} $unserializeOptions
     */
    public function getMetadata(array $unserializeOptions = []): mixed
    {
    }

    /** Stores any value that can be serialized. */
    public function setMetadata(mixed $metadata): void
    {
    }

    /** Removes the archive's metadata. */
    public function delMetadata(): bool
    {
    }

    /**
     * The signature, if it has one.
     *
     * @return array{hash: string, hash_type: string}|false
     */
    public function getSignature(): array|false
    {
    }

    /** Signs it with a hash, or with a PEM private key for the Phar::OPENSSL algorithms. */
    public function setSignatureAlgorithm(int $algo, ?string $privateKey = null): void
    {
    }

    /** Whether changes are being held back. */
    public function isBuffering(): bool
    {
    }

    /** Holds changes back until stopBuffering(), so that the file is written once. */
    public function startBuffering(): void
    {
    }

    /** Saves the archive. */
    public function stopBuffering(): void
    {
    }

    /** The name that stands for it in URLs; its path if it has none. */
    public function getAlias(): ?string
    {
    }

    /** Stores an alias. Only for executable archives. */
    public function setAlias(string $alias): bool
    {
    }

    /** The code that runs when PHP runs the archive. */
    public function getStub(): string
    {
    }

    /**
     * Stores a stub, which must call __HALT_COMPILER(). Only for executable archives.
     *
     * @param string|resource $stub
     */
    public function setStub($stub, int $length = -1): bool
    {
    }

    /** Stores the stub that createDefaultStub() makes. */
    public function setDefaultStub(?string $index = null, ?string $webIndex = null): bool
    {
    }

    /** A stub that runs `$index` on the command line and serves `$webIndex` on the web. */
    final public static function createDefaultStub(?string $index = null, ?string $webIndex = null): string
    {
    }

    /** The version of the phar format that is written. */
    final public static function apiVersion(): string
    {
    }

    /** Always true: every method is built in. */
    final public static function canCompress(int $compression = 0): bool
    {
    }

    /** Whether phar.readonly is off. */
    final public static function canWrite(): bool
    {
    }

    /**
     * The names of the compression methods that every archive can have, so not zstd and xz.
     *
     * @return list<string>
     */
    final public static function getSupportedCompression(): array
    {
    }

    /**
     * The names of the signature algorithms.
     *
     * @return list<string>
     */
    final public static function getSupportedSignatures(): array
    {
    }

    /** Makes relative paths in a phar's own code refer to its entries. */
    final public static function interceptFileFuncs(): void
    {
    }

    /** Whether a new archive may have this name. */
    final public static function isValidPharFilename(string $filename, bool $executable = true): bool
    {
    }

    /** Opens and verifies an archive, and gives it an alias for this request. */
    final public static function loadPhar(string $filename, ?string $alias = null): bool
    {
    }

    /** As loadPhar(), for the archive whose stub calls it. */
    final public static function mapPhar(?string $alias = null, int $offset = 0): bool
    {
    }

    /** The URL or the path of the archive that the calling code is in; empty if none. */
    final public static function running(bool $returnPhar = true): string
    {
    }

    /** Makes a file or directory appear in an archive for this request. */
    final public static function mount(string $pharPath, string $externalPath): void
    {
    }

    /** Deletes an archive that is not in use. */
    final public static function unlinkArchive(string $filename): bool
    {
    }

    /**
     * Chooses further `$_SERVER` variables for webPhar() to rewrite.
     *
     * @param list<'PHP_SELF'|'REQUEST_URI'|'SCRIPT_FILENAME'|'SCRIPT_NAME'> $variables
     */
    final public static function mungServer(array $variables): void
    {
    }

    /**
     * Answers a web request for this archive, and exits. Returns if the request is for something else.
     *
     * @param array<string, string|int> $mimeTypes
     * @param null|callable(string): (string|false) $rewrite
     */
    final public static function webPhar(
        ?string $alias = null,
        ?string $index = null,
        ?string $fileNotFoundScript = null,
        array $mimeTypes = [],
        ?callable $rewrite = null,
    ): void {
    }
}
