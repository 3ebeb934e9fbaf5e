<?php

namespace Pharox;

/**
 * Generates the code at the start of a phar. No text given to it can become code.
 */
final class Stub implements \Stringable
{
    /**
     * A stub that has a shebang line, opens the archive, and runs nothing yet.
     */
    public function __construct()
    {
    }

    /**
     * As `new Stub()`, for a chain of calls.
     */
    public static function create(): static
    {
    }

    /**
     * @param null|string $shebang Null for none. It starts as `#!/usr/bin/env php`.
     * @throws \ValueError Unless it is one line that starts with `#!`.
     */
    public function setShebang(?string $shebang): static
    {
    }

    /**
     * @param null|string $banner The text of a comment, without comment marks.
     */
    public function setBanner(?string $banner): static
    {
    }

    /**
     * Makes `phar://$alias/` reach the archive while it runs.
     *
     * @throws \ValueError If it is not a valid alias.
     */
    public function mapPhar(?string $alias): static
    {
    }

    /**
     * Runs an entry, after those added before. Including the phar gives what the last one returns.
     *
     * @throws \ValueError If no entry can have this name.
     */
    public function addRequire(string $localName): static
    {
    }

    /**
     * Has file functions look for relative paths in the archive.
     */
    public function interceptFileFuncs(bool $enable = true): static
    {
    }

    /**
     * Serves web requests from the archive. The required entries then run only on the command line.
     */
    public function webPhar(string $index = "index.php", ?string $fileNotFoundScript = null): static
    {
    }

    /**
     * Where PHP has no phar extension, runs from a temporary folder. For the phar format only.
     */
    public function selfExtracting(bool $enable = true): static
    {
    }

    /**
     * The code, for setStub().
     */
    public function getStub(): string
    {
    }

    /**
     * As getStub().
     */
    public function __toString(): string
    {
    }
}
