--TEST--
On SQLite a write is finished when its query returns, and a transaction ends however its callback does
--EXTENSIONS--
pdo
pdo_sqlite
--FILE--
<?php
require __DIR__ . '/../support/database.php';

foreach ([PDO::ERRMODE_EXCEPTION, PDO::ERRMODE_SILENT] as $errors) {
    $db = new Pharox\Db(new PDO('sqlite::memory:', options: [PDO::ATTR_ERRMODE => $errors]));
    $db()->exec('PRAGMA foreign_keys = ON;
        CREATE TABLE items (id INTEGER PRIMARY KEY, parent INTEGER REFERENCES items DEFERRABLE INITIALLY DEFERRED);
        CREATE INDEX children ON items (parent)');
    $ids = fn (): array => $db('SELECT id FROM items')->fetchAll(PDO::FETCH_COLUMN);
    $add = fn (?int $parent = null): Pharox\Result => $db('INSERT INTO items (parent) VALUES (?) RETURNING id', $parent);

    $db->beginTransaction();
    [$unread, $fetched] = [$add(), $add()];
    show('commit with results kept', [$fetched->fetchColumn(), $db->lastInsertId(), $db->commit(), $unread->id]);
    $orphans = array_fill(0, 40000, [-1]);
    show('failing at the end', [
        failure_of(fn () => $add(99)),
        failure_of(fn () => $db->transaction(fn () => $add(99))),
        failure_of(fn () => $db('INSERT INTO items (parent) VALUES (??)', $orphans)),
        failure_of(fn () => $db->transaction(fn () => $db('INSERT OR ROLLBACK INTO items (id) VALUES (1)'))),
        $db->inTransaction(),
        $ids(),
    ]);

    $db('BEGIN IMMEDIATE');
    $db->transaction(fn () => $add());
    failure_of(fn () => $db->transaction(fn () => [$add(), throw new Exception()]));
    $inside = $ids();
    $db('ROLLBACK');
    show('begun by SQL', [$inside, $ids()]);
}

$fiber = new Fiber(fn () => $db->transaction(fn () => [$add(), Fiber::suspend()]));
$fiber->start();
unset($fiber);
show('abandoned fiber', [$db->inTransaction(), $ids()]);
attempt('batches again', fn () => $db('INSERT INTO items (parent) VALUES (??)', array_fill(0, 40000, [1]))->execute());

$own = new class ($db()) extends Pharox\Db {
    #[ReturnTypeWillChange]
    public function commit(): string
    {
        return 'its own';
    }
};
show('subclass', $own->commit());

register_shutdown_function(fn () => show('after exit', [$db->inTransaction(), count($ids())]));
$db->transaction(fn () => [$db('DELETE FROM items'), exit]);
?>
--EXPECT--
commit with results kept: [2,"2",true,1]
failing at the end: [["23000"],["23000"],["23000"],["23000"],false,[1,2]]
begun by SQL: [[1,2,3],[1,2]]
commit with results kept: [2,"2",true,1]
failing at the end: [["23000"],["23000"],["23000"],["23000"],false,[1,2]]
begun by SQL: [[1,2,3],[1,2]]
abandoned fiber: [false,[1,2]]
batches again: LogicException: An insert that ran as several statements cannot be executed again
subclass: its own
after exit: [false,40002]
