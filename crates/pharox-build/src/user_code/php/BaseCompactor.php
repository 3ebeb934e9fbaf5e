<?php

declare(strict_types=1);

namespace KevinGH\Box\Compactor;

/** A compactor that picks its files. */
abstract class BaseCompactor implements Compactor
{
    public function compact(string $file, string $contents): string
    {
        return $this->supports($file) ? $this->compactContent($contents) : $contents;
    }

    abstract protected function supports(string $file): bool;

    abstract protected function compactContent(string $contents): string;
}
