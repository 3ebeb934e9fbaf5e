--TEST--
The table of cases and the seeded properties hold on PostgreSQL
--EXTENSIONS--
pdo
pdo_pgsql
--FILE--
<?php
require __DIR__ . '/../support/database-cases.php';
require __DIR__ . '/../support/database-properties.php';

$dsn = start_postgres();
run_cases($dsn);
run_properties($dsn);

$db = new Pharox\Db(new PDO($dsn));
show('special floats', $db('SELECT ?::text, ?::text, ?::text', -INF, NAN, -0.0)->fetch(PDO::FETCH_NUM));
$db('SET standard_conforming_strings = off');
show('old strings', $db("SELECT '\\'?' || ? AS x", '!')->x);
?>
--EXPECT--
native cases passed: 53
emulated cases passed: 53
native keys accepted: true
emulated keys accepted: true
special floats: ["-Infinity","NaN","-0"]
old strings: '?!
