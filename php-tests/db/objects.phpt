--TEST--
Objects with Rust state are collected, and cannot be copied or left half made
--EXTENSIONS--
pdo
pdo_sqlite
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

class Unfinished extends Pharox\Db
{
    public function __construct()
    {
    }
}

$pdo = new PDO('sqlite::memory:');
$db = new Pharox\Db($pdo);
attempt('clone', fn () => clone $db);
attempt('serialize', fn () => serialize($db('SELECT 1')));
attempt('new Result', fn () => strlen(new Pharox\Result()));
attempt('no constructor', fn () => (new Unfinished())('SELECT 1'));

$db()->tokens['through the PDO'] = $db;
$db->tokens['through a property'] = $db;
$result = $db('SELECT 1 AS id')->into('stdClass');
$result->current()->owner = $result;
$watched = array_map(WeakReference::create(...), [$pdo, $db, $result]);
unset($pdo, $db, $result);
gc_collect_cycles();
// A statement hides its PDO from the collector, so that goes in a second pass.
gc_collect_cycles();
show('collected', array_map(fn ($weak) => $weak->get() === null, $watched));

$fatal = 'class Doomed { function __construct($row) { eval("function strlen() {}"); } }
    foreach ((new Pharox\Db(new PDO("sqlite::memory:")))("SELECT 1")->into("Doomed") as $row);';
[$status, $output] = execute(pharox_php(...extension_options('pdo', 'pdo_sqlite'), ...['-r', $fatal]));
show('fatal error', [$status, str_contains($output, 'Cannot redeclare')]);
?>
--EXPECT--
clone: Error: Trying to clone an uncloneable object of class Pharox\Db
serialize: Exception: Serialization of 'Pharox\Result' is not allowed
new Result: Error: Call to private Pharox\Result::__construct() from global scope
no constructor: Error: The constructor of Unfinished has not run
collected: [true,true,true]
fatal error: [255,true]
