--TEST--
The table of cases holds on a driver that gets standard SQL: ODBC over SQLite
--EXTENSIONS--
pdo
pdo_odbc
--FILE--
<?php
require __DIR__ . '/../support/database-runner.php';

run_cases('odbc:Driver=SQLite3;Database=:memory:');
check_transactions('odbc:Driver=SQLite3;Database=:memory:');
?>
--EXPECT--
native cases passed: 88
native transactions: [[1,true],["DomainException"],true,4,false]
