<?php

// Seeded checks on a real database: awkward keys and values arrive as they are, or are refused.

use Pharox\Db;
use Pharox\QueryException;

require_once __DIR__ . '/database.php';

function awkward_text(): string
{
    $parts = ["'", '"', '`', '\\', '?', '??', ':a', '::', ':&', '--', '-- ', '#', '/*', '*/', '$$', '$1', ';', '{T}',
        "\n", ' OR 1=1', ')', '(', ',', 'é', 'E', '%', 'name'];
    $text = '';
    for ($count = mt_rand(1, 5); $count > 0; $count--) {
        $text .= $parts[mt_rand(0, count($parts) - 1)];
    }
    return $text;
}

/** Returns how many rounds were refused because PDO would misread a key. */
function check_keys_and_values(Db $db): int
{
    $refused = 0;
    for ($round = 0; $round < 300; $round++) {
        $row = ['a' . awkward_text() . 'a' => awkward_text(), 'b' . awkward_text() . 'b' => awkward_text()];
        [$first, $second] = array_keys($row);
        try {
            $rows = $db(
                'SELECT ?: FROM (SELECT ? AS :?, ? AS :? UNION ALL SELECT \'x\', \'y\') t WHERE :& AND :|',
                ...[$row, $row[$first], [$first], $row[$second], [$second], $row, $row],
            )->fetchAll(PDO::FETCH_ASSOC);
            $rows === [$row] || show('changed', [$row, $rows]);
        } catch (QueryException $refusal) {
            str_starts_with($refusal->getMessage(), 'PDO would misread') ? $refused++ : throw $refusal;
        }
        $values = $db('SELECT ::', $row)->fetch(PDO::FETCH_NUM);
        $values === array_values($row) || show('changed', [$row, $values]);
    }
    return $refused;
}

function check_floats(Db $db): void
{
    $floats = [PHP_FLOAT_MAX, PHP_FLOAT_MIN, 5e-324, -PHP_FLOAT_EPSILON, 0.0, 1e22, 1 / 3];
    while (count($floats) < 2000) {
        $float = unpack('E', pack('NN', mt_rand(0, 0xffffffff), mt_rand(0, 0xffffffff)))[1];
        array_push($floats, is_finite($float) ? $float : 1.0, fdiv(mt_rand(), mt_rand(1, 1000)));
    }
    $db('CREATE TEMPORARY TABLE floats (id INT, x DOUBLE PRECISION)');
    foreach ($floats as $id => $float) {
        $db('INSERT INTO floats VALUES (??)', [$id, $float]);
    }
    $read = $db('SELECT x FROM floats ORDER BY id')->fetchAll(PDO::FETCH_COLUMN);
    foreach ($floats as $id => $float) {
        (float) $read[$id] === $float || show('changed', [$float, $read[$id]]);
    }
}

function run_properties(string $dsn): void
{
    foreach (connections($dsn) as $mode => $pdo) {
        mt_srand(7);
        $refused = check_keys_and_values(new Db($pdo));
        // Before PHP 8.4, PDO does not know MySQL's backticks.
        $mayRefuse = str_starts_with($dsn, 'mysql:') && PHP_VERSION_ID < 80400;
        show("$mode keys accepted", $mayRefuse ? $refused < 250 : $refused === 0);
        // SQLite parses a float in extended precision, which Valgrind does not emulate.
        if (!UNDER_VALGRIND || !str_starts_with($dsn, 'sqlite:')) {
            check_floats(new Db($pdo));
        }
    }
}
