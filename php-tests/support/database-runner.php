<?php

// Runs the table of cases on a database.

use Pharox\Db;
use Pharox\QueryException;

require_once __DIR__ . '/database.php';
require_once __DIR__ . '/database-cases.php';
require_once __DIR__ . '/database-argument-cases.php';
require_once __DIR__ . '/database-postgres-cases.php';
require_once __DIR__ . '/database-write-cases.php';

function create_people(PDO $pdo, string $driver): void
{
    $blob = $driver === 'pgsql' ? 'BYTEA' : 'BLOB';
    $time = ['pgsql' => 'TIMESTAMP', 'mysql' => 'DATETIME(6)'][$driver] ?? 'TEXT';
    $odd = '"order" INT, "prénom usuel" VARCHAR(20)';
    $odd = $driver === 'mysql' ? strtr($odd, '"', '`') : $odd;
    $pdo->exec("CREATE TEMPORARY TABLE people (id INT PRIMARY KEY, name VARCHAR(20), score DOUBLE PRECISION,
        active BOOLEAN, photo $blob, born $time, $odd)");
    $pdo->exec("INSERT INTO people (id, name, score) VALUES (1, 'ann', 0.5), (2, 'bob', 2.5), (3, NULL, NULL)");
    if ($driver === 'mysql') {
        $pdo->exec('CREATE OR REPLACE PROCEDURE fail_late() BEGIN SELECT 1; SELECT misspelt FROM people; END');
        $pdo->exec('CREATE OR REPLACE PROCEDURE two() BEGIN SELECT 1 AS a; SELECT 2 AS b; END');
    }
}

function outcome(Db $db, array $queries): array|string
{
    try {
        foreach ($queries as $query) {
            $result = $query instanceof Closure ? $query($db) : $db(...$query);
        }
        $read = fn (mixed $value): mixed => is_resource($value) ? stream_get_contents($value) : $value;
        return is_array($result) ? $result : array_map($read, $result->fetchAll(PDO::FETCH_COLUMN));
    } catch (QueryException $refusal) {
        return $refusal->getMessage();
    } catch (PDOException $failure) {
        return [$failure->getMessage()];
    }
}

function run_cases(string $dsn): void
{
    foreach (connections($dsn) as $mode => $pdo) {
        $driver = $pdo->getAttribute(PDO::ATTR_DRIVER_NAME);
        create_people($pdo, $driver);
        $db = new Db($pdo);
        $db->tokens = ['PREFIX' => 'peo', 'SORTED' => 'ORDER BY', 'MORE' => '; DELETE FROM people'];
        $passed = 0;
        // With plain PDO too, SQLite's ODBC driver binds an integer as text, and cuts bytes at a NUL.
        $common = array_diff_key(common_cases(), $driver === 'odbc' ? ['largest int' => 1, 'stream' => 1] : []);
        foreach ([$common, argument_cases(), write_cases($driver), dialect_cases($driver)] as $cases) {
            foreach ($cases as $name => $queries) {
                $expected = array_shift($queries);
                $pdo->beginTransaction();
                $actual = outcome($db, $queries);
                $pdo->rollBack();
                // ODBC gives every column as text.
                if ($driver === 'odbc' && is_array($expected) && is_array($actual)) {
                    [$expected, $actual] = [array_map(strval(...), $expected), array_map(strval(...), $actual)];
                }
                $isRight = is_string($expected) && is_string($actual)
                    ? str_contains($actual, $expected)
                    : $actual === $expected;
                $isRight ? $passed++ : show("$mode, $name", $actual);
            }
        }
        show("$mode cases passed", $passed);
    }
}
