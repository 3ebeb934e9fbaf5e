--TEST--
The table of cases holds on SQLite
--EXTENSIONS--
pdo
pdo_sqlite
--FILE--
<?php
require __DIR__ . '/../support/database-runner.php';

run_cases('sqlite::memory:');
check_transactions('sqlite::memory:');
attempt('misspelt name', fn () => (new Pharox\Db(new PDO('sqlite::memory:')))('SELECT 1 WHERE :&', ['nmae' => 'nmae']));
?>
--EXPECT--
native cases passed: 100
native transactions: [[1,true],["DomainException"],true,4,false]
misspelt name: PDOException: SQLSTATE[HY000]: General error: 1 no such column: nmae
