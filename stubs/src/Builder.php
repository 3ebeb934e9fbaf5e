<?php

namespace Pharox;

/**
 * Adds to an archive, and lets listeners change or skip each action first.
 */
final class Builder
{
    /** The action of addEmptyDir(). */
    public const ADD_DIR = 1;
    /** The action of addFile(). */
    public const ADD_FILE = 2;
    /** The action of addFromString(). */
    public const ADD_STRING = 3;
    /** The action of buildFromDirectory(). */
    public const BUILD_DIR = 4;
    /** The action of buildFromIterator(). */
    public const BUILD_ITERATOR = 5;
    /** The action of setStub(). */
    public const SET_STUB = 6;

    /**
     * @param \Phar|\PharData $archive In any load mode, Pharox's own classes too.
     */
    public function __construct(object $archive)
    {
    }

    /**
     * A builder for the phar at this path, which is opened or created.
     */
    public static function create(string $filename): static
    {
    }

    /**
     * Does what `pharox build` does. No listener takes part.
     *
     * @param string $path A manifest, or a project's folder.
     * @param null|string $target One of the manifest's targets; null for all.
     * @return list<string> The paths of the phars.
     * @throws \PharException If the manifest is wrong or the build fails.
     * @throws \UnexpectedValueException If phar.readonly is on.
     */
    public static function buildManifest(string $path, ?string $target = null): array
    {
    }

    /**
     * @return \Phar|\PharData
     */
    public function getArchive(): object
    {
    }

    /**
     * Calls a listener before each action of one kind.
     *
     * @param self::* $action
     * @param callable(BuilderEvent): mixed $listener
     * @param int $priority Higher ones are called first; equal ones in the order they were added.
     */
    public function observe(int $action, callable $listener, int $priority = 0): static
    {
    }

    /**
     * @return bool False if a listener skipped it.
     */
    public function addEmptyDir(string $directory): bool
    {
    }

    /**
     * @return bool False if a listener skipped it.
     */
    public function addFile(string $filename, ?string $localName = null): bool
    {
    }

    /**
     * @return bool False if a listener skipped it.
     */
    public function addFromString(string $localName, string $contents): bool
    {
    }

    /**
     * @param string $pattern A regular expression that a file's path must match.
     * @return array<string, string> The path of each new entry's file. Empty if a listener skipped it.
     */
    public function buildFromDirectory(string $directory, string $pattern = ""): array
    {
    }

    /**
     * @param \Traversable<mixed, mixed> $iterator As for Phar::buildFromIterator().
     * @return array<string, string> The path of each new entry's file. Empty if a listener skipped it.
     */
    public function buildFromIterator(\Traversable $iterator, ?string $baseDirectory = null): array
    {
    }

    /**
     * Listeners get the stub as a string.
     *
     * @return bool False if a listener skipped it.
     */
    public function setStub(Stub|string $stub): bool
    {
    }
}
