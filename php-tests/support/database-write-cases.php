<?php

// The part of the table of cases about writes: many rows, RETURNING and savepoints.

use Pharox\Db;

/** More values than any driver takes in one statement, with ids from 11. */
function many_people(): array
{
    return array_map(fn (int $id): array => ['id' => $id, 'name' => "n$id", 'order' => 0], range(11, 25010));
}

function write_cases(string $driver): array
{
    $insert = 'INSERT INTO people (?:) VALUES (::)';
    $rows = [['id' => 4, 'name' => 'dee'], 7 => ['name' => 'eve', 'id' => 5]];
    $names = ['SELECT name FROM people WHERE id > 3 ORDER BY id'];
    $count = ['SELECT count(*) FROM people'];
    $many = many_people();
    $add = fn (Db $db, int $id): mixed => $db('INSERT INTO people (id) VALUES (?)', $id);
    $cases = [
        'rows' => [['dee', 'eve'], [$insert, $rows, $rows], $names],
        'rows by listed columns' => [['dee', 'eve'], [$insert, ['name', 'id'], $rows], $names],
        'one row by listed columns' => [['dee'], [$insert, ['name', 'id'], $rows[0]], $names],
        'rows as lists' => [['a', 'b'], ['INSERT INTO people (id, name) VALUES (??)', [[4, 'a'], [5, 'b']]], $names],
        'row with another key' => ['row 2 differs', [$insert, $rows, [$rows[0], ['id' => 5, 'order' => 1]]]],
        'row with a further key' => ['row 2 differs', [$insert, $rows, [$rows[0], $rows[7] + ['order' => 1]]]],
        'rows outside VALUES' => ['works only as the whole of VALUES', ['SELECT 1 WHERE 1 IN (::)', $rows]],
        'no rows' => ['got an empty array', [$insert, [], []]],
        'many rows' => [[25000], fn (Db $db): array => [$db($insert, $many, $many)->rowCount()]],
        'many rows stored' => [[25000], [$insert, $many, $many], ["$count[0] WHERE id > 10 AND name LIKE 'n%'"]],
        'many rows, or none' => [[3], function (Db $db) use ($insert, $many): void {
            failure_of(fn () => $db($insert, $many, [...$many, $many[0]])) || show('not refused', 'duplicate');
        }, $count],
        'savepoints' => [[1, 2, 3, 4, 6], fn (Db $db): mixed => $db->transaction(function (Db $db) use ($add): void {
            $add($db, 4);
            failure_of(fn () => $db->transaction(fn (Db $db): array => [$add($db, 5), $add($db, 5)]));
            $add($db, 6);
        }), ['SELECT id FROM people ORDER BY id']],
        'very long list' => [[2, 3], ['SELECT id FROM people WHERE id IN (??) OR name IN (??) ORDER BY id',
            range(2, $driver === 'pgsql' || $driver === 'mysql' ? 70000 : 30000), ["it's \\", 'bob']]],
    ];
    // That driver takes only a SELECT for something that has rows.
    return $driver === 'odbc' ? $cases : $cases + [
        'RETURNING, kept' => [[4, 2, [4 => 'dee', 5 => 'eve']], function (Db $db) use ($insert, $rows): array {
            $result = $db->transaction(fn (Db $db): mixed => $db("$insert RETURNING id, name", $rows, $rows));
            return [$result->id, $result->rowCount(), $result->fetchAll(PDO::FETCH_KEY_PAIR)];
        }],
        'RETURNING many rows' => [range(11, 25010), ["$insert RETURNING id", $many, $many]],
    ];
}

/** What cannot be seen from inside the transaction that each case runs in. */
function check_transactions(string $dsn): void
{
    foreach (connections($dsn) as $mode => $pdo) {
        create_people($pdo, $pdo->getAttribute(PDO::ATTR_DRIVER_NAME));
        $db = new Db($pdo);
        $add = fn (int $id): mixed => $db('INSERT INTO people (id) VALUES (?)', $id);
        $returned = $db->transaction(fn (Db $given): array => [$add(4)->rowCount(), $given->inTransaction()]);
        $thrown = failure_of(fn () => $db->transaction(function () use ($db, $add): never {
            $db->transaction(fn (): mixed => $add(5));
            throw new DomainException();
        }));
        $many = [...many_people(), ['id' => 1, 'name' => 'again', 'order' => 0]];
        $refused = failure_of(fn () => $db('INSERT INTO people (?:) VALUES (::)', $many, $many)) !== [];
        $last = (int) $db('SELECT max(id) AS id FROM people')->id;
        show("$mode transactions", [$returned, $thrown, $refused, $last, $db->inTransaction()]);
    }
}
