--TEST--
The global names are opt-in, and PDO may load later or never
--EXTENSIONS--
pdo
pdo_sqlite
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$names = 'echo json_encode([function_exists("db"), class_exists("db_result"), class_exists("Canonic_Autoloader"),
    class_exists("Canonic_Classmap"), function_exists("Pharox\db"), class_exists("Pharox\Autoloader")]);';
show('default', run(pharox_php('-r', $names)));
show('pharox.hybrid7=1', run(pharox_php('-d', 'pharox.hybrid7=1', '-r', $names)));
show('own db()', run(pharox_php('-r', 'function db() { return "mine"; } echo db();')));

$query = 'try { Pharox\db("connect", "sqlite::memory:"); echo Pharox\db("SELECT 1 AS n")->n; }
    catch (Throwable) { echo "refused"; }';
// A driver that is compiled in cannot be left out, so one that does not exist stands in for it.
show('no driver', run(pharox_php('-r', extension_options('pdo_sqlite') ? $query : strtr($query, ['sqlite' => 'absent']))));
show('loaded later', run(pharox_php(...extension_options('pdo', 'pdo_sqlite'), ...['-r', $query])));
?>
--EXPECT--
default: [false,false,false,false,true,true]
pharox.hybrid7=1: [true,true,true,true,true,true]
own db(): mine
no driver: refused
loaded later: 1
