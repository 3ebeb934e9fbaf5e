--TEST--
expand() gives the SQL and its parameters, or names what is wrong
--EXTENSIONS--
pdo
pdo_sqlite
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$db = new Pharox\Db(new PDO('sqlite::memory:'));
$db->tokens = ['T' => 'app_', 'OPEN' => "'", 'HOLE' => '?'];
$row = ['x' => 1, 'y' => 'b'];
$endless = [':*'];
$endless[] = [&$endless];
$queries = [
    ['??', [1, 2, 3]], ['::', $row], [':&', $row], [':|', $row], [':,', $row], ['?:', $row], [':?', ['t.a', 'b`c']],
    ['SET :, WHERE :&', ['id' => 2, 'a b' => 3], ['id' => 1]],
    [':a, ?', 1, ['a' => 2]],
    [':a', 'a' => 1],
    ['{T}users'],
    ['?', new DateTime('2020-01-02 03:04:05')],
    ['??', []], ['??', 1], [':&', [1]], [':&', ['a..b' => 1]], [':?', [null]],
    [':a', ['b' => 1]], [':a', ['a' => 1], ['b' => 1]], [':, :a', ['a' => 1], ['b' => 1]], [':, :& :x', $row, $row],
    ['?', new stdClass()], ['?', NAN], ["'a"], ["a\0"], ['\?'], ['?1', 1], ['{OPEN}'], ['{HOLE}'], ['1', []],
    [':*', ['a']], [':*', ['x = ?', [1, 2]]], [':*', $endless],
];
foreach ($queries as $query) {
    attempt(strtr($query[0], "\0", '0'), fn () => $db->expand(...$query));
}
attempt('throwing value', fn () => $db->expand('?', new class {
    public function __toString(): string
    {
        throw new DomainException('mine');
    }
}));
attempt('unreadable stream', fn () => @$db('SELECT ?', fopen('out', 'w')));
?>
--EXPECT--
??: ["?, ?, ?",[1,2,3]]
::: [":x, :y",{"x":1,"y":"b"}]
:&: ["`x`=:x AND `y`=:y",{"x":1,"y":"b"}]
:|: ["(`x`=:x OR `y`=:y)",{"x":1,"y":"b"}]
:,: ["`x`=:x, `y`=:y",{"x":1,"y":"b"}]
?:: ["`x`, `y`",[]]
:?: ["`t`.`a`, `b``c`",[]]
SET :, WHERE :&: ["SET `id`=:id, `a b`=:value WHERE `id`=:id_2",{"id":2,"value":3,"id_2":1}]
:a, ?: ["?, ?",[2,1]]
:a: [":a",{"a":1}]
{T}users: ["app_users",[]]
?: ["?",["2020-01-02 03:04:05"]]
??: Pharox\QueryException: "??" at offset 0 got an empty array, which works only in IN (??), NOT IN (??) and ARRAY[??]
??: Pharox\QueryException: "??" at offset 0 needs an array, but got a single value
:&: Pharox\QueryException: ":&" at offset 0 needs column names as keys, but got a list
:&: Pharox\QueryException: ":&" at offset 0 cannot use "a..b" as a name: it or a part of it is empty
:?: Pharox\QueryException: ":?" at offset 0 needs strings as names
:a: Pharox\QueryException: ":a" at offset 0 has no value: no array argument has that key
:a: Pharox\QueryException: Too many arguments: no placeholder takes argument 2, and the last one is ":a" at offset 0
:, :a: Pharox\QueryException: ":a" at offset 3 has no value: no array argument has that key
:, :& :x: Pharox\QueryException: ":x" at offset 6 could take its value from several arrays; pass it in an array of its own
?: Pharox\QueryException: "?" at offset 0 cannot bind an object of class stdClass
?: Pharox\QueryException: "?" at offset 0 cannot bind NAN, which this database lacks
'a: Pharox\QueryException: "'a" at offset 0 is never closed
a0: Pharox\QueryException: "\0" at offset 1 is a NUL byte, where the database would stop reading
\?: Pharox\QueryException: "\?" at offset 0 has a meaning only in PostgreSQL
?1: Pharox\QueryException: "?1" at offset 0 is the database's own kind of parameter; use ? or :name
{OPEN}: Pharox\QueryException: "{OPEN}" at offset 0 must stand for a string of plain SQL, with no placeholder, comment or open quote
{HOLE}: Pharox\QueryException: "{HOLE}" at offset 0 must stand for a string of plain SQL, with no placeholder, comment or open quote
1: Pharox\QueryException: Too many arguments: no placeholder takes argument 1, and the SQL has none
:*: Pharox\QueryException: ":*" at offset 0 needs a flat array of SQL fragment, parameter array, fragment, parameter array...
:*: Pharox\QueryException: ":*" at offset 0 chose a fragment that failed: "?" at offset 4 needs a single value, but got an array
:*: Pharox\QueryException: ":*" at offset 0 is nested deeper than the fixed limit of 32
throwing value: DomainException: mine
unreadable stream: Pharox\QueryException: A stream among the values could not be read
