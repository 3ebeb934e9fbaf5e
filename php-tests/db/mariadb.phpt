--TEST--
The table of cases and the seeded properties hold on MariaDB
--EXTENSIONS--
pdo
mysqlnd
pdo_mysql
--FILE--
<?php
require __DIR__ . '/../support/database-runner.php';
require __DIR__ . '/../support/database-properties.php';

$dsn = start_mariadb();
run_cases($dsn);
check_transactions($dsn);
run_properties($dsn);

$db = new Pharox\Db(new PDO($dsn));
attempt('infinity', fn () => $db('SELECT ?', INF));
$db('CREATE TABLE ledger (id INT PRIMARY KEY, note LONGTEXT)');
$silent = new Pharox\Db(new PDO($dsn, options: [PDO::ATTR_ERRMODE => PDO::ERRMODE_SILENT]));
foreach ([$db, $silent] as $each) {
    foreach (['DO 1; DO 2; SELECT misspelt', 'SELECT 1; SELECT misspelt', 'BEGIN NOT ATOMIC DO 1; SELECT x; END'] as $sql) {
        show('later error', failure_of(fn () => $each($sql)));
    }
}
$result = $db('INSERT INTO ledger (id) VALUES (?), (?); SELECT id FROM ledger', 1, 2);
show('several results', [$result->rowCount(), $result->nextRowset(), $result->id, count($result), $result->nextRowset()]);
$db('SET autocommit = 0');
$long = array_map(fn (int $id): array => [$id, str_repeat('x', 100_000)], range(3, 202));
show('larger than a packet', $db('INSERT INTO ledger VALUES (??)', $long)->rowCount());
$db->rollBack();
show('left to the caller to commit', $db('SELECT count(*) AS n FROM ledger')->n);
$native = new Pharox\Db(connections($dsn)['native']);
$native('SET NAMES gbk');
show('long list not quoted in GBK', failure_of(fn () => $native('SELECT 1 IN (??)', range(1, 70000))));
$db("SET sql_mode = 'NO_BACKSLASH_ESCAPES'");
show('no backslash escapes', $db("SELECT CONCAT('\\', ?) AS x", '!')->x);
$gbk = new Pharox\Db(new PDO(str_replace('utf8mb4', 'gbk', $dsn)));
attempt('GBK', fn () => $gbk('SELECT 1 AS :?', ['中']));
?>
--EXPECT--
native cases passed: 97
emulated cases passed: 97
native transactions: [[1,true],["DomainException"],true,4,false]
emulated transactions: [[1,true],["DomainException"],true,4,false]
native keys accepted: true
emulated keys accepted: true
infinity: Pharox\QueryException: "?" at offset 7 cannot bind INF, which this database lacks
later error: ["42S22"]
later error: ["42S22"]
later error: ["42S22"]
later error: ["42S22"]
later error: ["42S22"]
later error: ["42S22"]
several results: [2,true,1,2,false]
larger than a packet: 200
left to the caller to commit: 2
long list not quoted in GBK: ["HY000"]
no backslash escapes: \!
GBK: Pharox\QueryException: ":?" at offset 12 cannot use "中" as a name: only ASCII can be quoted safely in the connection's character set
