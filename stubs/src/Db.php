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
     * The SQL and the parameters that {@see query()} would give to PDO.
     *
     * @return array{string, array<int|string, null|bool|int|string|resource>}
     * @throws QueryException if the placeholders and the arguments do not fit
     */
    public function expand(string $sql, mixed ...$arguments): array
    {
    }
}
