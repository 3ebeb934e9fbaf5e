<?php

namespace Pharox;

/** Looks at an archive without running, registering or trusting it. */
final class Reader
{
    /**
     * Reads an archive of any name and format. Does not verify it.
     *
     * @throws PharException
     */
    public function __construct(string $filename)
    {
    }

    /** Phar::PHAR, Phar::TAR or Phar::ZIP. */
    public function getFormat(): int
    {
    }

    /** Phar::NONE, Phar::GZ, Phar::BZ2, Phar::ZSTD or Phar::XZ, for the archive as a whole. */
    public function getCompression(): int
    {
    }

    /** The code that would run. */
    public function getStub(): ?string
    {
    }

    /** The alias that is stored in the archive. */
    public function getAlias(): ?string
    {
    }

    /** The alias that the stub gives to mapPhar() or webPhar(), if it is a plain string. */
    public function getMappedAlias(): ?string
    {
    }

    /**
     * Every entry, in stored order.
     *
     * @return list<array{name: string, type: 'file'|'dir'|'link'|'special', size: int, compressedSize: int,
     *     compression: int, crc32: ?int, permissions: int, modified: int, linkTarget: ?string}>
     */
    public function getEntries(): array
    {
    }

    /** Reads a file. */
    public function getContent(string $name): string
    {
    }

    /**
     * The metadata of the archive, or of an entry.
     *
     * @throws PharException If it holds objects.
     */
    public function getMetadata(?string $name = null): mixed
    {
    }

    /**
     * The signature that the archive claims.
     *
     * @return array{hash: string, hash_type: string}|false
     */
    public function getSignature(): array|false
    {
    }

    /**
     * Whether it has a signature that holds. With a PEM key, only one made with that key's private
     * half counts.
     */
    public function verify(?string $publicKey = null): bool
    {
    }
}
