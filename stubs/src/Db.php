<?php

namespace Pharox;

use PDO;

/** Runs queries with array placeholders on one connection, as {@see db()} does on the global `$db`. */
class Db
{
    /**
     * The SQL that each `{NAME}` stands for. A name that is not here is looked up in the PDO's `tokens`.
     *
     * @var array<string, string|int>
     */
    public array $tokens = [];

    /** Leaves the attributes of the connection as they are. */
    public function __construct(PDO $pdo)
    {
    }

    /**
     * Runs a query or, without one, returns the connection.
     *
     * @return ($sql is null ? PDO : Result)
     * @throws QueryException if the placeholders and the arguments do not fit
     * @throws \PDOException if the database refuses the query
     */
    public function __invoke(?string $sql = null, mixed ...$arguments): Result|PDO
    {
    }

    /**
     * Runs a query.
     *
     * @throws QueryException if the placeholders and the arguments do not fit
     * @throws \PDOException if the database refuses the query
     */
    public function query(string $sql, mixed ...$arguments): Result
    {
    }

    /**
     * The SQL and the parameters that {@see query()} would give to PDO, always as one statement.
     *
     * @return array{string, array<int|string, null|bool|int|string|resource>}
     * @throws QueryException if the placeholders and the arguments do not fit
     */
    public function expand(string $sql, mixed ...$arguments): array
    {
    }

    /**
     * As a value in `:&` or `:|`, matches any of these. With none, it matches nothing.
     *
     * @param array<array-key, mixed> $values
     */
    public static function anyOf(array $values): AnyOf
    {
    }

    /**
     * Calls `$callback` in a transaction, or under a savepoint if one is open. An exception undoes its work.
     *
     * @template T
     * @param callable(static): T $callback
     * @return T
     * @throws \PDOException if the database cannot commit
     */
    public function transaction(callable $callback): mixed
    {
    }

    /**
     * As `PDO::beginTransaction()`.
     *
     * @throws \PDOException whatever PDO's error mode
     */
    public function beginTransaction(): bool
    {
    }

    /**
     * As `PDO::commit()`.
     *
     * @throws \PDOException whatever PDO's error mode
     */
    public function commit(): bool
    {
    }

    /**
     * As `PDO::rollBack()`.
     *
     * @throws \PDOException whatever PDO's error mode
     */
    public function rollBack(): bool
    {
    }

    /**
     * As `PDO::lastInsertId()`.
     *
     * @throws \PDOException whatever PDO's error mode
     */
    public function lastInsertId(?string $name = null): string
    {
    }

    /** As `PDO::inTransaction()`. */
    public function inTransaction(): bool
    {
    }
}
