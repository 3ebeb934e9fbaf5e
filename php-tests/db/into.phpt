--TEST--
into() builds an object from each row
--EXTENSIONS--
pdo
pdo_sqlite
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

class WithProperties
{
    public int $id;
    private string $name;
}
class WithParameters
{
    public function __construct(public readonly string $name, public int $age = 9)
    {
    }
}
class WithRow
{
    public function __construct(public $row)
    {
    }
}
class Mismatched
{
    public function __construct(public int $missing)
    {
    }
}

$db = new Pharox\Db(new PDO('sqlite::memory:'));
foreach (['WithProperties', 'WithParameters', 'WithRow', 'ArrayObject', 'stdClass', 'Mismatched', 'Nope', 'Countable'] as $class) {
    try {
        foreach ($db("SELECT 1 AS id, 'ann' AS name")->into($class) as $object) {
            show($object::class, array_values((array) $object));
        }
    } catch (Throwable $thrown) {
        show($class, $thrown::class);
    }
}
?>
--EXPECT--
WithProperties: [1,"ann"]
WithParameters: ["ann",9]
WithRow: [{"id":1,"name":"ann"}]
ArrayObject: [1,"ann"]
stdClass: [1,"ann"]
Mismatched: ArgumentCountError
Nope: ReflectionException
Countable: ValueError
