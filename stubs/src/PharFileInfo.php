<?php

namespace Pharox;

/**
 * A file or directory in an archive. A directory can be used as an array of what is in it.
 *
 * @implements \ArrayAccess<string, PharFileInfo>
 */
class PharFileInfo extends \SplFileInfo implements \ArrayAccess
{
    /** Takes the URL of an entry. */
    public function __construct(string $filename)
    {
    }

    /** Releases the archive. */
    public function __destruct()
    {
    }

    /** Sets the permission bits. */
    public function chmod(int $perms): void
    {
    }

    /** Compresses it with Phar::GZ or Phar::BZ2. */
    public function compress(int $compression): bool
    {
    }

    /** Stores it uncompressed. */
    public function decompress(): bool
    {
    }

    /** The same as decompress(). */
    public function uncompress(): bool
    {
    }

    /** Whether it is compressed at all, or in the given way. Deflate64 counts as Phar::GZ. */
    public function isCompressed(?int $compression = null): bool
    {
    }

    /** The bytes that it takes in the archive. */
    public function getCompressedSize(): int
    {
    }

    /** The checksum of its content. Throws until that has been checked. */
    public function getCRC32(): int
    {
    }

    /** Whether its content was read, written, or covered by a signature. */
    public function isCRCChecked(): bool
    {
    }

    /** Reads the file. */
    public function getContent(): string
    {
    }

    /** Replaces the content, and keeps mode, compression and metadata. */
    public function setContent(string $content): void
    {
    }

    /** The flag bits to which the phar format gives no meaning. */
    public function getPharFlags(): int
    {
    }

    /** Whether the entry has metadata. */
    public function hasMetadata(): bool
    {
    }

    /**
     * Unserializes the entry's metadata.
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

    /** Removes the entry's metadata. */
    public function delMetadata(): bool
    {
    }

    /** The entry's date. */
    public function getModificationTime(): int
    {
    }

    /** The entry's date: an archive keeps only one. */
    public function getAccessTime(): int
    {
    }

    /** The entry's date: an archive keeps only one. */
    public function getCreateTime(): int
    {
    }

    /**
     * Adds a directory in this one, and returns it.
     *
     * @return PharFileInfo
     */
    public function createDirectory(string $directory): \SplFileInfo
    {
    }

    /**
     * Whether this directory holds that name.
     *
     * @param string $localName
     */
    public function offsetExists($localName): bool
    {
    }

    /**
     * A file or directory in this one.
     *
     * @param string $localName
     * @return PharFileInfo
     */
    public function offsetGet($localName): \SplFileInfo
    {
    }

    /**
     * Adds or replaces a file in this directory.
     *
     * @param string $localName
     * @param string|resource $value
     */
    public function offsetSet($localName, $value): void
    {
    }

    /**
     * Removes an entry from this directory.
     *
     * @param string $localName
     */
    public function offsetUnset($localName): void
    {
    }
}
