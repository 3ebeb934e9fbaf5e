--TEST--
On Firebird, empty lists work, and rows and transactions are all or nothing
--EXTENSIONS--
pdo
pdo_firebird
--FILE--
<?php
require __DIR__ . '/../support/database.php';

// The engine runs inside PHP, with no server.
putenv('FIREBIRD_LOCK=' . SCRATCH);
shell("echo \"CREATE DATABASE 'test.fdb';\" | isql-fb -q -u SYSDBA");
$db = new Pharox\Db(new PDO('firebird:dbname=' . SCRATCH . '/test.fdb', 'SYSDBA', ''));
$db('CREATE TABLE t ("id" INT PRIMARY KEY, "x" DOUBLE PRECISION)');
$ids = fn (): array => $db('SELECT "id" FROM t ORDER BY 1')->fetchAll(PDO::FETCH_COLUMN);

$rows = [['id' => 1, 'x' => 0.5], ['x' => 2.0, 'id' => 2]];
show('rows', $db('INSERT INTO t (?:) VALUES (::)', $rows, $rows)->rowCount());
show('or none', [failure_of(fn () => $db('INSERT INTO t VALUES (??)', [[3, 1], [1, 1]])) !== [], $ids()]);
$sql = 'SELECT "id" FROM t WHERE "id" NOT IN (??) AND "x" > ? AND :& ORDER BY ?:';
show('lists', $db($sql, [], 0.1, ['id' => Pharox\Db::anyOf([1, 2])], ['id' => 'DESC']));
$add = fn (int $id): int => $db('INSERT INTO t VALUES (?, 0) RETURNING "id"', $id)->id;
show('nested', [$db->transaction(function () use ($db, $add): int {
    failure_of(fn () => $db->transaction(fn () => [$add(4), $add(4)]));
    return $db->transaction(fn () => $add(5));
}), $ids(), (bool) $db()->getAttribute(PDO::ATTR_AUTOCOMMIT)]);
?>
--EXPECT--
rows: 2
or none: [true,[1,2]]
lists: [{"id":2},{"id":1}]
nested: [5,[1,2,5],true]
