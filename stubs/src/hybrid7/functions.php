<?php

/**
 * {@see Pharox\db()}, under the name that `pharox.hybrid7=1` gives it.
 *
 * @param null|string|\Stringable|array<array-key, mixed>|PDO $sql
 * @return ($sql is null|'connect'|PDO ? PDO : Pharox\Result)
 */
function db(mixed $sql = null, #[SensitiveParameter] mixed ...$arguments): Pharox\Result|PDO
{
}
