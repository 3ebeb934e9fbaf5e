<?php

namespace Pharox;

use PDO;
use SensitiveParameter;

/**
 * Runs a query with array placeholders on the global `$db`.
 *
 * `db()` returns that PDO, and `db("connect", $dsn, $user, $password)` makes it.
 *
 * @return ($sql is null|'connect' ? PDO : Result)
 * @throws QueryException if the placeholders and the arguments do not fit
 * @throws \PDOException if the database refuses the query
 */
function db(?string $sql = null, #[SensitiveParameter] mixed ...$arguments): Result|PDO
{
}
