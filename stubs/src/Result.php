<?php

namespace Pharox;

use ArrayAccess;
use Countable;
use Iterator;
use JsonSerializable;

/**
 * The rows of a query, fetched one at a time. A row is an `ArrayObject` whose columns are also properties,
 * or a plain array after `db($pdo)`.
 *
 * @implements Iterator<int, object|array<array-key, mixed>>
 * @implements ArrayAccess<string, mixed>
 * @mixin \PDOStatement
 */
final class Result implements Iterator, ArrayAccess, Countable, JsonSerializable
{
    /** Only a query makes a result. */
    private function __construct()
    {
    }

    /**
     * Makes loops give an object of `$class` for each row.
     *
     * @param null|class-string $class By default, an `ArrayObject` whose columns are also properties.
     * @param mixed ...$arguments Further arguments for the constructor.
     */
    public function into(?string $class = null, mixed ...$arguments): static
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

    /**
     * The current row, or null after the last.
     *
     * @return null|object|array<array-key, mixed>
     */
    public function current(): object|array|null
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

    /** The number of rows, with those that have been given already. Reads the rest into memory. */
    public function count(): int
    {
    }

    /**
     * The rows that a loop would still give. Reads them into memory, and uses up none.
     *
     * @return list<object|array<array-key, mixed>>
     */
    public function jsonSerialize(): array
    {
    }
}
