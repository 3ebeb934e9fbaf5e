--TEST--
db($pdo) and the other idioms of hybrid7
--EXTENSIONS--
pdo
pdo_sqlite
--INI--
pharox.hybrid7=1
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$pdo = new PDO('sqlite::memory:');
show('adopted', [db($pdo) === $pdo, db() === $pdo, $db === $pdo]);
db()->in_clause = 0;
db('CREATE TABLE {PREFIX}birds (id INTEGER, name TEXT)', []);
db('INSERT INTO birds VALUES (?, ?), (?, ?)', [1, 'wren'], 2, 'rook');
$one = fn (): db_result => db('SELECT * FROM birds WHERE id = ?', [1]);
show('rows', [get_debug_type($one()->current()), $one()->fetch(), $one()->fetchAll(), $one()->name]);
show('bare into()', $one()->into()->current()->name);
show('zero leaves a clause out', count(db('SELECT id FROM birds WHERE 1 :* :*', ['AND 0 = ?', 0], ['AND 0 = ?', '0'])));
attempt('list for the wrong placeholder', fn () => db('SELECT ?, ??', [1, 2]));
attempt('empty list', fn () => db('SELECT ?, ?', [], [1, 2]));
attempt('further arguments', fn () => db($pdo, 1));

$wrapper = new Pharox\Db($pdo);
show('a wrapper keeps its rows', get_debug_type($wrapper('SELECT 1')->current()));
attempt('and its refusals', fn () => $wrapper('SELECT ?', [1]));

db(['UPDATE birds -- which?', 'SET :,' => ['name' => 'crow'], 'WHERE :&' => ['id' => 2]]);
show('clauses', db([
    'SELECT name FROM birds WHERE id > ?',
    'AND id BETWEEN ? AND ? AND id IN (??)' => [1, 2, [1, 2, 3]],
    'AND name <> :name' => ['name' => 'x'],
    'ORDER BY',
    '?:' => ['id' => 'DESC'],
    'LIMIT ?',
], 0, 5)->fetchAll(PDO::FETCH_COLUMN));
attempt('no value moves to another clause', fn () => db(['SELECT ?, ?' => 1, 'LIMIT ?' => [2, 3]]));
attempt('not a clause', fn () => db(['SELECT', 1.5]));
attempt('second statement', fn () => db(['SELECT 1;', 'DELETE FROM birds']));

$watched = WeakReference::create($pdo);
unset($pdo, $wrapper);
db('connect', 'sqlite::memory:');
show('after connect', [get_debug_type(db('SELECT 1')->current()), $watched->get(), db(new SplFileInfo('SELECT 1 n'))->n]);
attempt('strict again', fn () => db('SELECT ?', [1]));
?>
--EXPECT--
adopted: [true,true,true]
rows: ["array",{"id":1,"name":"wren"},[{"id":1,"name":"wren"}],"wren"]
bare into(): wren
zero leaves a clause out: 2
list for the wrong placeholder: Pharox\QueryException: "?" at offset 7 needs a single value, but got an array
empty list: Pharox\QueryException: "?" at offset 7 needs a single value, but got an array
further arguments: ValueError: db(): Argument #1 ($sql) must not be a PDO when there are other arguments
a wrapper keeps its rows: ArrayObject
and its refusals: Pharox\QueryException: "?" at offset 7 needs a single value, but got an array
clauses: ["crow","wren"]
no value moves to another clause: Pharox\QueryException: In the clause "SELECT ?, ?": "?" at offset 10 has no argument: too few were given
not a clause: Pharox\QueryException: Part 2 of the query must be a string, or have its SQL as its key
second statement: Pharox\QueryException: The expanded query starts a second statement, which SQLite would ignore; use PDO::exec() for scripts (at "DELETE")
after connect: ["ArrayObject",null,1]
strict again: Pharox\QueryException: "?" at offset 7 needs a single value, but got an array
