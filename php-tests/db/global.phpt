--TEST--
db() works on the global $db
--EXTENSIONS--
pdo
pdo_sqlite
--INI--
pharox.hybrid7=1
zend.exception_ignore_args=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

attempt('before connecting', fn () => db('SELECT 1'));
$pdo = db('connect', 'sqlite::memory:', null, null);
show('same PDO', [$pdo::class, db() === $pdo, Pharox\db() === $db]);
db()->tokens['PREFIX'] = 'app_';
db('CREATE TABLE {PREFIX}t (a)');
db()->prepare('INSERT INTO app_t VALUES (?)')->execute(['x']);
show('token', [db('SELECT a FROM {PREFIX}t')->a, db('SELECT 1') instanceof db_result]);

try {
    db('connect', 'sqlite:/missing/file', 'ann', 'secret');
} catch (PDOException $failure) {
    show('password in the trace', str_contains($failure->getTraceAsString(), 'secret'));
}
show('connection kept', db() === $pdo);

$db = new PDO('sqlite::memory:', options: [PDO::ATTR_ERRMODE => PDO::ERRMODE_SILENT]);
db()->tokens['N'] = 5;
show('own PDO', db('SELECT {N} AS n')->n);
attempt('silent prepare', fn () => db('SELECT nothing_here'));
attempt('silent execute', fn () => db('SELECT abs(?)', PHP_INT_MIN));
attempt('silent fetch', fn () => iterator_to_array(db('SELECT 1 UNION ALL SELECT abs(?)', PHP_INT_MIN)));

$db = new Pharox\Db($pdo);
show('a Db', [db('SELECT a FROM {PREFIX}t')->a, $db() === $pdo, $db->query('SELECT ? AS n', 1)->n]);
unset($db);
attempt('unset', fn () => db());
?>
--EXPECT--
before connecting: LogicException: db() needs a PDO in the global $db, which is null; call db("connect", $dsn, $user, $password) first
same PDO: ["PDO",true,true]
token: ["x",true]
password in the trace: false
connection kept: true
own PDO: 5
silent prepare: PDOException: SQLSTATE[HY000]: no such column: nothing_here
silent execute: PDOException: SQLSTATE[HY000]: integer overflow
silent fetch: PDOException: SQLSTATE[HY000]: integer overflow
a Db: ["x",true,1]
unset: LogicException: db() needs a PDO in the global $db, which is null; call db("connect", $dsn, $user, $password) first
