<?php

namespace Pharox;

use ArrayAccess;
use Iterator;

/**
 * The rows of a query, fetched one at a time. A row is an `ArrayObject` whose columns are also properties.
 *
 * @implements Iterator<int, object>
 * @implements ArrayAccess<string, mixed>
 * @mixin \PDOStatement
 */
final class Result implements Iterator, ArrayAccess
{
    /** Only a query makes a result. */
    private function __construct()
    {
    }

    /**
     * Makes loops give an object of `$class` for each row.
     *
     * @param class-string $class
     */
    public function into(string $class): static
    {
    }

    /** A column of the first row, or null if there is no row. */
    public function __get(string $name): mixed
    {
    }

    /** Whether the first row has the column, and it is not null. */
    public function __isset(string $name): bool
    {
    }

    /**
     * Calls a method of the `PDOStatement`.
     *
     * @param array<int|string, mixed> $arguments
     */
    public function __call(string $name, array $arguments): mixed
    {
    }

    /** A column of the first row, or null if there is no row. */
    public function offsetGet(mixed $offset): mixed
    {
    }

    /** Whether the first row has the column, and it is not null. */
    public function offsetExists(mixed $offset): bool
    {
    }

    /** @throws \LogicException always: a result is read-only */
    public function offsetSet(mixed $offset, mixed $value): void
    {
    }

    /** @throws \LogicException always: a result is read-only */
    public function offsetUnset(mixed $offset): void
    {
    }

    /** Rows are not kept, so a second loop starts after the last row that the first was given. */
    public function rewind(): void
    {
    }

    /** Whether there is a current row. */
    public function valid(): bool
    {
    }

    /** The current row, or null after the last. */
    public function current(): ?object
    {
    }

    /** The number of the current row, from 0. */
    public function key(): int
    {
    }

    /** Moves to the next row. */
    public function next(): void
    {
    }
}
