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

enum Level: int
{
    case Low = 1;
}
class Typed
{
    public ?Level $level;
    public DateTimeInterface $at;
}
class Promoted
{
    public function __construct(public ?Level $level, public DateTime $at, public string $source = '')
    {
    }
}
$first = fn (mixed $level, mixed $at, mixed ...$into): object => $db('SELECT ? AS level, ? AS at', $level, $at)->into(...$into)->current();
$describe = fn (object $object): array => [$object->level?->name, $object->at::class, $object->at->format('c v'), $object->source ?? null];
show('properties', $describe($first('1', '2021-03-04 05:06:07.25+02', 'Typed')));
show('parameters', $describe($first(null, 86400, 'Promoted', 'survey')));
show('named argument', $describe($first(1, 0, 'Promoted', source: 'named')));
foreach (['', 'now', '2021-02-30', '0000-00-00 00:00:00'] as $date) {
    attempt("date '$date'", fn () => $first(1, $date, 'Typed'));
}
show('unknown case', (function () use ($first): string {
    try {
        return $first(2, 0, 'Typed')::class;
    } catch (ValueError $error) {
        return $error::class;
    }
})());
attempt('spare argument', fn () => $first(1, 0, 'Promoted', 'a', 'b'));
show('as JSON', json_encode($db("SELECT 1 AS id, 'ann' AS name")->into('WithParameters')));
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
properties: ["Low","DateTimeImmutable","2021-03-04T05:06:07+02:00 250",null]
parameters: [null,"DateTime","1970-01-02T00:00:00+00:00 000","survey"]
named argument: ["Low","DateTime","1970-01-01T00:00:00+00:00 000","named"]
date '': ValueError: Column "at" does not hold a valid date
date 'now': ValueError: Column "at" does not hold a valid date
date '2021-02-30': ValueError: Column "at" does not hold a valid date
date '0000-00-00 00:00:00': ValueError: Column "at" does not hold a valid date
unknown case: ValueError
spare argument: ArgumentCountError: The constructor of Promoted has no parameter left for an argument of into()
as JSON: [{"name":"ann","age":9}]
