<?php

namespace Pharox;

/**
 * An action of a Builder that is about to happen.
 */
final class BuilderEvent
{
    /**
     * Only a Builder makes events.
     */
    private function __construct()
    {
    }

    /**
     * @return Builder::*
     */
    public function getAction(): int
    {
    }

    /**
     * @return array<string, mixed> By the parameter names of the builder's method.
     */
    public function getArguments(): array
    {
    }

    /**
     * @throws \ValueError If the method has no such parameter.
     */
    public function getArgument(string $name): mixed
    {
    }

    /**
     * Changes what later listeners and the archive get.
     *
     * @throws \ValueError If the method has no such parameter.
     */
    public function setArgument(string $name, mixed $value): void
    {
    }

    /**
     * Cancels the action. No further listener is called.
     */
    public function skip(): void
    {
    }
}
