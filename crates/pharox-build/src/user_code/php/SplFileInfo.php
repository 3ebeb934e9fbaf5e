<?php

declare(strict_types=1);

namespace Isolated\Symfony\Component\Finder;

use RuntimeException;

/** What a finder yields. */
final class SplFileInfo extends \SplFileInfo
{
    public function __construct(string $path, private readonly string $relativePathname)
    {
        parent::__construct($path);
    }

    public function getRelativePathname(): string
    {
        return $this->relativePathname;
    }

    public function getRelativePath(): string
    {
        return str_contains($this->relativePathname, '/') ? dirname($this->relativePathname) : '';
    }

    public function getFilenameWithoutExtension(): string
    {
        return pathinfo($this->getFilename(), PATHINFO_FILENAME);
    }

    public function getContents(): string
    {
        $contents = file_get_contents($this->getPathname());
        return $contents === false ? throw new RuntimeException("cannot read \"{$this->getPathname()}\"") : $contents;
    }
}
