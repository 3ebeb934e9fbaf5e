--TEST--
The table of cases and the seeded properties hold on MariaDB
--EXTENSIONS--
pdo
mysqlnd
pdo_mysql
--FILE--
<?php
require __DIR__ . '/../support/database-cases.php';
require __DIR__ . '/../support/database-properties.php';

$dsn = start_mariadb();
run_cases($dsn);
run_properties($dsn);

$db = new Pharox\Db(new PDO($dsn));
attempt('infinity', fn () => $db('SELECT ?', INF));
$db("SET sql_mode = 'NO_BACKSLASH_ESCAPES'");
show('no backslash escapes', $db("SELECT CONCAT('\\', ?) AS x", '!')->x);
$gbk = new Pharox\Db(new PDO(str_replace('utf8mb4', 'gbk', $dsn)));
attempt('GBK', fn () => $gbk('SELECT 1 AS :?', ['中']));
?>
--EXPECT--
native cases passed: 45
emulated cases passed: 45
native keys accepted: true
emulated keys accepted: true
infinity: Pharox\QueryException: "?" at offset 7 cannot bind INF, which this database lacks
no backslash escapes: \!
GBK: Pharox\QueryException: ":?" at offset 12 cannot use "中" as a name: only ASCII can be quoted safely in the connection's character set
