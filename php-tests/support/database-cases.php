<?php

// The table of cases that every database must pass, with native and with emulated prepares.

use Pharox\Db;

enum Size: int
{
    case Large = 3;
}

function stream_of(string $bytes): mixed
{
    $stream = fopen('php://memory', 'w+');
    fwrite($stream, $bytes);
    rewind($stream);
    return $stream;
}

/**
 * Each case is the first column that its last query gives, or a part of the QueryException's
 * message, followed by the queries. A closure in a query's place gives the result itself.
 */
function common_cases(): array
{
    $ids = 'SELECT id FROM people WHERE';
    $odd = ['id' => 4, 'order' => 7, 'prénom usuel' => "d'Arc ?"];
    $set = fn (array $row): array => ['UPDATE people SET :, WHERE id = 1', $row];
    $born = new DateTimeImmutable('2001-02-03 04:05:06.789012', new DateTimeZone('Asia/Tokyo'));
    $photo = stream_of("\0\xff'\\");
    return [
        '?' => [[2], ["$ids name = ? AND id > ?", 'bob', 1]],
        '??' => [[1, 3], ["$ids id IN (??) AND id NOT IN (??) ORDER BY id", [1, 2, 3], [2]]],
        ':name' => [[2], ["$ids id = :n AND id >= :n AND name = :name", [':name' => 'bob', 'n' => 2]]],
        'mixed' => [[2], ["$ids id > ? AND name = :name AND id IN (??)", 1, ['name' => 'bob'], [2, 3]]],
        'mixed, names first' => [[2], ["$ids id > ? AND name = :name", ['name' => 'bob'], 1]],
        '?: and ::' => [[4], ['INSERT INTO people (?:) VALUES (::)', $odd, $odd], ["$ids :&", $odd]],
        ':? with a list' => [['ann'], ['SELECT :? FROM people WHERE id = 1', ['people.name', 'order']]],
        'repeated keys' => [[9], ['UPDATE people SET :, WHERE :&', ['id' => 9], ['id' => 1]], ["$ids name = 'ann'"]],
        ':name from :,' => [[2], ['UPDATE people SET :, WHERE id = :id', ['id' => 2, 'order' => 1]],
            ["$ids :&", ['order' => 1]]],
        ':| in brackets' => [[2], ["$ids id > 1 AND :|", ['name' => 'bob', 'people.id' => 1]]],
        'null in :&' => [[3], ["$ids :&", ['name' => null, 'id' => 3]]],
        'null in :|' => [[1, 3], ["$ids :| ORDER BY id", ['name' => null, 'id' => 1]]],
        'null in :,' => [[1, 3], $set(['name' => null]), ["$ids name IS NULL ORDER BY id"]],
        'empty IN' => [[], ["$ids id IN (??) OR name in/**/( ?? )", [], []]],
        'empty NOT IN' => [[1, 2, 3], ["$ids id NOT IN (??) AND name not\nin(??) ORDER BY id", [], []]],
        ':*' => [[2], ["$ids :*", ['id IN (??)', [], ':& -- note', ['name' => 'bob'], 'id IN (??)', [1]]]],
        ':* nested' => [[3], ["$ids :* AND 1 = 1", ['id > ? AND :*', [1, ['id IN (??) -- note', [1, 3]]]]]],
        ':* with nothing' => [[1], ["$ids id = 1 :*", ['AND :&', []]]],
        'token' => [[1], ['SELECT id FROM {PREFIX}ple WHERE id = ?', 1]],
        'strings' => [["it's ? :a {B} ??"], ["SELECT 'it''s ? :a {B} ??' FROM people WHERE id = ?", 1]],
        'comments' => [[1], ["$ids /* it's ? :a */ id = ? -- :& 'who?\n AND name = ?", 1, 'ann']],
        'int' => [[2], ['SELECT id FROM people ORDER BY id LIMIT? OFFSET ?', 1, 1]],
        'negative int' => [[2], ["$ids id = 1-? AND id!=?", -1, -5]],
        'largest int' => [[1], ["$ids id = 1 AND 9223372036854775806 + 1 = ?", PHP_INT_MAX]],
        'float as a number' => [[2], ["$ids score * 2 > ? AND id > ?", 1.5, 0.5]],
        'float without loss' => [[1], $set(['score' => 0.1 + 0.2]), ["$ids score > 0.3 AND score = ?", 0.1 + 0.2]],
        'bool' => [[1], $set(['active' => false]), ["$ids active = ? AND NOT active = ?", false, true]],
        'stream' => [["\0\xff'\\"], ['UPDATE people SET photo = ? WHERE id = 1', stream_of("\0\xff'\\")],
            ['SELECT photo FROM people WHERE photo = :p AND :p = photo', ['p' => $photo]]],
        'date' => [['2001-02-03 04:05:06.789012'], $set(['born' => $born]), ['SELECT born FROM people WHERE id = 1']],
        'enum' => [[3], ["$ids id = ?", Size::Large]],
        'Stringable' => [[2], ["$ids name = ?", new SplFileInfo('bob')]],
        'many names' => [[1], ["$ids id IN (::)", range(-500, 1)]],
        'empty :&' => ['":&" at offset 25 got an empty array', ['DELETE FROM people WHERE :&', []]],
        'empty :|' => ['":|" at offset 25 got an empty array', ['DELETE FROM people WHERE :|', []]],
        'empty :,' => ['":," at offset 18 got an empty array', $set([])],
        'empty ::' => ['"::" at offset 8 got an empty array', ['SELECT (::)', []]],
        'array for scalar' => ['":&" at offset 28 needs a single value', ["$ids :&", ['id' => [1]]]],
        'unknown token' => ['"{NOPE}" at offset 7 is not a known token', ['SELECT {NOPE}']],
        'too few' => ['"?" at offset 10 has no argument', ['SELECT ?, ?', 1]],
        'too many' => ['argument 2, and the last one is "?" at offset 7', ['SELECT ?', 1, 2]],
    ];
}

function dialect_cases(string $driver): array
{
    $ids = 'SELECT id FROM people WHERE';
    $trigger = 'create temp trigger t AFTER DELETE ON people BEGIN
        DELETE FROM people WHERE id = CASE WHEN 1 THEN 3 END; SELECT 1; /* the */ END;';
    return match ($driver) {
        'sqlite' => [
            'quoted names' => [[1], ['SELECT id AS [a?], id AS `:b`, id AS "c\'?" FROM people WHERE id = ?', 1]],
            'backslash' => [['\\'], ["SELECT '\\' WHERE ? = 'a'", 'a']],
            'own parameters' => ['"@id" at offset 33 is the database\'s own', ["$ids id = @id"]],
            'two statements' => ['"DELETE" at offset 10 starts a second', ['SELECT 1; DELETE FROM people']],
            'the word trigger' => ['"DELETE" at offset 21 starts a', ['SELECT 1 AS trigger; DELETE FROM people']],
            'second in a token' => ['starts a second statement', ['SELECT 1 {MORE}']],
            'second in a fragment' => ['starts a second', ['SELECT 1 :*', ['; DELETE FROM people WHERE id = ?', [1]]]],
            'token after a semicolon' => ['starts a second', ['SELECT 1; {SORTED}']],
            'trigger' => [[2], [$trigger], ['DELETE FROM people WHERE id = 1'], ['SELECT id FROM people']],
            'second after a trigger' => ['"DROP" at offset', ["$trigger DROP TABLE people"]],
        ],
        'odbc' => [
            'quotes' => [['SELECT "a""b"."c"'], fn (Db $db): array => [$db->expand('SELECT ?:', ['a"b.c'])[0]]],
            'backslash' => ['a backslash may be an escape', ['SELECT ?:', ['a\\']]],
        ],
        'pgsql' => postgres_cases() + [
            'casts' => [['3-4x'], ['SELECT id :: text || ?::text || :a::text FROM people WHERE id::int = ?::int',
                -4, ['a' => 'x'], 3]],
            'dollar quotes' => [["it's ? :a \\ $$"], ["SELECT \$q\$it's ? :a \\ $$\$q\$ WHERE 1 = ?", 1]],
            'quote in dollar quotes' => [["'??a"], ["SELECT $$'??$$ || ? || ''", 'a']],
            'backslash' => [['\\\'?'], ["SELECT '\\' || ? || E'\\?' AS \"a\\\" WHERE 'a' = ?", "'", 'a']],
            'nested comments' => [[1], ["$ids /* a /* b */ ? ' */ id = ? AND name = 'ann'", 1]],
            'JSON operators' => [[1], ["$ids id = ? AND '{\"a\":1}'::jsonb \\? ? AND '[\"a\"]'::jsonb \\?| ARRAY[??]",
                1, 'a', ['a', 'b']]],
            'JSON operator alone' => [[1], ["$ids id = 1 AND '{\"a\":1}'::jsonb \\? 'a'"]],
            'slices' => [['{2,3}'], ['SELECT (ARRAY[1,2,3])[id:3] FROM people WHERE id = ?', 2]],
            'open slice' => [['{1,2}'], ['SELECT (ARRAY[?::int,2,3])[:2]', 1]],
            'empty array' => [['{}'], ['SELECT ARRAY[??]::int[]', []]],
            ':=' => [['2 days'], ['SELECT make_interval(days:=?)', 2]],
            'offset' => [[1], ["$ids id = 1 AND ? = TIMESTAMPTZ '2001-01-01 00:00Z'",
                new DateTime('2001-01-01 09:00+9')]],
            'NUL' => ['cannot bind a string with a NUL byte', ["$ids name = ?", "ann\0x"]],
        ],
        'mysql' => [
            'backslash' => [["'?\"?"], ['SELECT CONCAT(\'\\\'?\', "\\"?") FROM people WHERE id = ?', 1]],
            'comments' => [[1], ["$ids # it's ? :a\n id = ? AND name = 'ann'", 1]],
            'two minus signs' => [[2], ["$ids id = 1--?", 1]],
            'error in a procedure' => [['42S22'], fn (Db $db): array => failure_of(fn () => $db('CALL fail_late()'))],
            'results of a procedure' => [[[1], true, 'b', [2]], fn (Db $db): array => rowsets($db('CALL two()'))],
            ':=' => [[5], ['SELECT @n:=?', 5]],
            'quoted names' => [
                PHP_VERSION_ID >= 80400 ? [1] : 'PDO would misread',
                ['SELECT id AS `a?` FROM people WHERE id = ?', 1],
            ],
        ],
    };
}

function rowsets(Pharox\Result $result): array
{
    $column = fn (): array => $result->fetchAll(PDO::FETCH_COLUMN);
    return [$column(), $result->nextRowset(), $result->getColumnMeta(0)['name'], $column()];
}
