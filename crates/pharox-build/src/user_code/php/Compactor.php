<?php

declare(strict_types=1);

namespace KevinGH\Box\Compactor;

/** Stands in for Box's interface in a project that does not have Box installed. */
interface Compactor
{
    public function compact(string $file, string $contents): string;
}
