--TEST--
No key or value changes a query on SQLite, and no float loses a bit
--EXTENSIONS--
pdo
pdo_sqlite
--FILE--
<?php
require __DIR__ . '/../support/database-properties.php';

run_properties('sqlite::memory:');
?>
--EXPECT--
native keys accepted: true
