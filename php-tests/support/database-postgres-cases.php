<?php

// The part of the table of cases about PostgreSQL's operator `?` and the types of its parameters.

function postgres_cases(): array
{
    $ids = 'SELECT id FROM people WHERE';
    $json = "'{\"a\":1}'::jsonb";
    return [
        'PDO\'s ??' => [[2], ["$ids $json ?? :key AND id IN (??) AND ($json)??'a'", [2], 'key' => 'a']],
        'PDO\'s ??| and ??&' => [[true], ["SELECT $json ??| ARRAY[??] AND NOT $json ??& ARRAY['a', ?]", ['a'], 'b']],
        'PDO\'s @??' => [[true], ["SELECT $json @?? '$.a'"]],
        '?? after keywords' => [[2], ['SELECT id FROM people WHERE id BETWEEN ?? AND 2 LIMIT ?? OFFSET 0', [2], [1]]],
        '?: that is no list for VALUES' => [['y'], ['SELECT ?: FROM (VALUES (::)) t (a, b)', ['b', 'a'],
            ['a' => 'x', 'b' => 'y']]],
        'ARRAY[:ids]' => [[1], ["$ids id = ANY (ARRAY[:ids]::int[])", 'ids' => [1, 7]]],
        'name typed by its other use' => [[2], ["$ids id = :n AND concat(:n) = '2'", 'n' => 2]],
        'name twice among others' => [[2], ["$ids id > ? AND id = :n AND id < :n + :n AND id IN (??)",
            0, range(1, 200), 'n' => 2]],
        'name twice in a long list' => [[2], ["$ids id = :n AND id < :n + 1 AND id IN (??)",
            range(1, 70000), 'n' => 2]],
        'name twice in GROUP BY' => [[2], ['SELECT count(*) FROM (SELECT id / :n, id > :n FROM people
            GROUP BY id / :n, id > :n HAVING max(id) < 3) t', 'n' => 2]],
        'name for two columns' => [['4'], ['INSERT INTO people (id, name) VALUES (5, NULL), (:v, :v)', 'v' => 4],
            ['SELECT name FROM people WHERE id = 4']],
        'name in two fragments' => [[2], ["$ids :* AND :*", ['id > 0 + :n', ['n' => 1]], ['id < 0 + :n', ['n' => 3]]]],
        'whole floats as arguments' => [['har 1.235 2001-02-03 -3 days bo.'], ["SELECT concat_ws(' ',
            left('harbour', ?), round(1.23456, ?), make_date(??), make_interval(days => ?),
            substring('harbour' from ? for ?) || repeat('x', ?) || '.')",
            3.0, 3.0, [2001.0, 2.0, 3.0], -3.0, 4.0, 2.0, -0.0]],
        'whole floats stay floats' => [[true], ['SELECT 1 / ? = 0.5 AND 1 / abs(?) = 0.5 AND 1 / coalesce(?, 1) = 0.5
            AND 1 / (?) = 0.5 AND round(sqrt(?), 1) = 1.4 AND 1 / x = 0.5 FROM (VALUES (0, 4), (1, ?)) t (n, x)
            WHERE n = 1', ...array_fill(0, 6, 2.0)]],
        'fraction for an integer' => [['42883'],
            fn (Pharox\Db $db): array => failure_of(fn () => $db("SELECT left('harbour', ?)", 2.5))],
    ];
}
