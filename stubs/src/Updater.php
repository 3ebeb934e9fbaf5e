<?php

namespace Pharox;

/** Replaces a phar with a verified download. */
final class Updater
{
    /** Takes the archive to update; by default, the one that the calling code is in. */
    public function __construct(?string $filename = null)
    {
    }

    /**
     * Downloads a new version, verifies it against `<archive>.pubkey` and `$sha256`, at least one of
     * which must exist, and puts it in place. Returns false if it is the installed version.
     *
     * @throws PharException Nothing has changed then.
     */
    public function update(string $url, ?string $sha256 = null): bool
    {
    }

    /** Puts back the version that the last update replaced. */
    public function rollback(): void
    {
    }

    /** Where that version is kept: `app-old.phar` for `app.phar`. */
    public function getBackupPath(): string
    {
    }
}
