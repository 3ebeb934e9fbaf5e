--TEST--
A result gives its first row, loops, forwards to PDOStatement and streams
--EXTENSIONS--
pdo
pdo_sqlite
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$db = new Pharox\Db(new PDO('sqlite::memory:'));
$two = fn () => $db("SELECT 1 AS id, 'ann' AS name UNION ALL SELECT 2, NULL");
$peeked = function () use ($two): Pharox\Result {
    $result = $two();
    $result->id;
    return $result;
};

$result = $two();
show('first row', [$result->name, $result['id'], isset($result->name), isset($result['nope']), $result->nope ?? '-']);
foreach ($result as $index => $row) {
    show("row $index", [$row->id, $row['name'], $row, $result->id]);
}
show('after the loop', [$result->id, iterator_to_array($result)]);
$none = $db('SELECT 1 AS id WHERE 0');
show('no row', [$none->id, $none['id'], $none->fetchAll(), $none->id, iterator_to_array($none)]);
attempt('misspelt', fn () => $two()->nmae);
attempt('assigned', fn () => $two()['id'] = 1);

$result = $two();
foreach ($result as $row) {
    break;
}
show('after break', iterator_to_array($result));

$calls = [['fetch'], ['fetch', PDO::FETCH_NUM], ['fetchAll'], ['fetchAll', PDO::FETCH_ASSOC], ['fetchObject'],
    ['fetchAll', PDO::FETCH_OBJ], ['fetchAll', PDO::FETCH_COLUMN, 1], ['fetchColumn'], ['columnCount']];
foreach ($calls as $arguments) {
    $method = array_shift($arguments);
    [$plain, $ahead] = [$two(), $peeked()];
    $answers = fn (Pharox\Result $result): string => serialize([$result->$method(...$arguments), $result->fetch()]);
    show("$method agrees", $answers($plain) === $answers($ahead));
}
attempt('other mode', fn () => $peeked()->fetchAll(PDO::FETCH_KEY_PAIR));
attempt('named argument', fn () => $two()->fetchAll(...[REPORTS_NAMED_ARGUMENTS ? 0 : 'mode' => PDO::FETCH_KEY_PAIR]));
attempt('unknown method', fn () => $two()->nope());
$result = $two();
$result->fetch();
attempt('fetched away', fn () => $result->id);
$result->execute();
show('executed again', [$result->id, count(iterator_to_array($result))]);

$endless = $db('WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n');
$before = memory_get_usage();
foreach ($endless as $row) {
    if ($row->i === 5000) {
        break;
    }
}
show('streams', memory_get_usage() - $before < 20_000);
?>
--EXPECT--
first row: ["ann",1,true,false,"-"]
row 0: [1,"ann",{"id":1,"name":"ann"},1]
row 1: [2,null,{"id":2,"name":null},1]
after the loop: [1,[]]
no row: [null,null,[],null,[]]
misspelt warns: Pharox\Result::__get(): Undefined column "nmae"
misspelt: null
assigned: LogicException: A query's result is read-only
after break: {"1":{"id":2,"name":null}}
fetch agrees: true
fetch agrees: true
fetchAll agrees: true
fetchAll agrees: true
fetchObject agrees: true
fetchAll agrees: true
fetchAll agrees: true
fetchColumn agrees: true
columnCount agrees: true
other mode: {"1":"ann","2":null}
named argument: {"1":"ann","2":null}
unknown method: Error: Call to undefined method Pharox\Result::nope()
fetched away: LogicException: The first row is gone: a PDOStatement method has fetched it
executed again: [1,2]
streams: true
