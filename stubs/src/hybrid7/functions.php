<?php

/**
 * {@see Pharox\db()}, under the name that `pharox.hybrid7=1` gives it.
 *
 * @return ($sql is null|'connect' ? PDO : Pharox\Result)
 */
function db(?string $sql = null, #[SensitiveParameter] mixed ...$arguments): Pharox\Result|PDO
{
}
