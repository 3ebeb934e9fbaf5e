<?php

namespace Pharox;

use PDO;
use SensitiveParameter;

/**
 * Runs a query with array placeholders on the global `$db`.
 *
 * `db()` returns that PDO, and `db("connect", $dsn, $user, $password)` makes it.
 * `db($pdo)` takes one of your own, whose rows are then plain arrays. `$sql` may be an array of clauses.
 *
 * @param null|string|\Stringable|array<array-key, mixed>|PDO $sql
 * @return ($sql is null|'connect'|PDO ? PDO : Result)
 * @throws QueryException if the placeholders and the arguments do not fit
 * @throws \PDOException if the database refuses the query
 */
function db(mixed $sql = null, #[SensitiveParameter] mixed ...$arguments): Result|PDO
{
}
