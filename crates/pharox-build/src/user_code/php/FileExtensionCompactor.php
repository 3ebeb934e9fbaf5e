<?php

declare(strict_types=1);

namespace KevinGH\Box\Compactor;

/** A compactor that picks its files by their extensions. */
abstract class FileExtensionCompactor extends BaseCompactor
{
    /** @param list<string> $extensions Without the dot. */
    public function __construct(private readonly array $extensions)
    {
    }

    protected function supports(string $file): bool
    {
        return in_array(pathinfo($file, PATHINFO_EXTENSION), $this->extensions, true);
    }
}
