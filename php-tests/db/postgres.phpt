--TEST--
The table of cases and the seeded properties hold on PostgreSQL
--EXTENSIONS--
pdo
pdo_pgsql
--FILE--
<?php
require __DIR__ . '/../support/database-runner.php';
require __DIR__ . '/../support/database-properties.php';

$dsn = start_postgres();
run_cases($dsn);
check_transactions($dsn);
run_properties($dsn);

$db = new Pharox\Db(new PDO($dsn));
show('special floats', $db('SELECT ?::text, ?::text, ?::text', -INF, NAN, -0.0)->fetch(PDO::FETCH_NUM));
$native = new Pharox\Db(connections($dsn)['native']);
show('integers for text in a long list', [$native("SELECT '7'::text IN (??) AS x", range(1, 70000))->x,
    $native()->getAttribute(PDO::ATTR_EMULATE_PREPARES)]);
show('caught in a transaction', [failure_of(fn () => $db->transaction(function ($db): void {
    failure_of(fn () => $db('SELECT 1 / 0'));
})), $db->inTransaction()]);
$db('SET standard_conforming_strings = off');
show('old strings', $db("SELECT '\\'?' || ? AS x", '!')->x);
?>
--EXPECT--
native cases passed: 118
emulated cases passed: 118
native transactions: [[1,true],["DomainException"],true,4,false]
emulated transactions: [[1,true],["DomainException"],true,4,false]
native keys accepted: true
emulated keys accepted: true
special floats: ["-Infinity","NaN","-0"]
integers for text in a long list: [true,false]
caught in a transaction: [["25P02"],false]
old strings: '?!
