--TEST--
Rows that were read ahead come in each fetch mode as PDO gives them
--EXTENSIONS--
pdo
pdo_sqlite
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

#[AllowDynamicProperties]
class Bird
{
    private mixed $name = 'unset';

    public function __construct(public string $seen = '')
    {
        $this->seen .= $this->name;
    }
}

$pdo = new PDO('sqlite::memory:');
$db = new Pharox\Db($pdo);
$pdo->exec("CREATE TABLE birds (kind, name); INSERT INTO birds VALUES ('a', 'wren'), ('b', NULL), ('a', 2.5)");
$calls = [['fetchColumn', 1], ['fetchObject'], ['fetchObject', 'Bird', ['saw ']], ['fetchAll', PDO::FETCH_COLUMN, 1],
    ['fetchAll', PDO::FETCH_CLASS, 'Bird'], ['fetchAll', PDO::FETCH_CLASS | PDO::FETCH_PROPS_LATE, 'Bird', ['saw ']],
    ['fetchAll', PDO::FETCH_FUNC, fn (mixed ...$values): array => $values],
    ['fetchColumn', REPORTS_NAMED_ARGUMENTS ? 1 : 'column' => 1]];
foreach ([PDO::FETCH_DEFAULT, PDO::FETCH_ASSOC, PDO::FETCH_NUM, PDO::FETCH_OBJ, PDO::FETCH_COLUMN, PDO::FETCH_NAMED] as $mode) {
    array_push($calls, ['fetch', $mode], ['fetchAll', $mode], ['fetchAll', $mode | PDO::FETCH_GROUP], ['fetchAll', $mode | PDO::FETCH_UNIQUE]);
}
$compared = 0;
foreach (['kind, name', 'kind AS name, name, kind', 'kind, 7, name'] as $columns) {
    foreach ([[], [PDO::FETCH_NUM], [PDO::FETCH_CLASS, 'Bird']] as $default) {
        foreach ($calls as $arguments) {
            $method = array_shift($arguments);
            $answer = function (PDOStatement|Pharox\Result $result) use ($default, $method, $arguments): string {
                $default && $result->setFetchMode(...$default);
                return json_encode([$result->$method(...$arguments), $result->fetch(PDO::FETCH_NUM)]);
            };
            $expected = $answer($pdo->query("SELECT $columns FROM birds"));
            count($counted = $db("SELECT $columns FROM birds"));
            foreach ([$counted, $db("UPDATE birds SET kind = kind RETURNING $columns")] as $result) {
                ($actual = $answer($result)) === $expected ? $compared++ : show($method, [$columns, $default, $arguments, $expected, $actual]);
            }
        }
    }
}
show('the same', $compared);

$result = $db('SELECT kind, name FROM birds');
$counts = [$result->fetch()[0], count($result)];
foreach ($result as $row) {
    $counts[] = count($result);
}
show('counts', [$counts, count($result), json_encode($result), count($db('SELECT 1 WHERE 0')), count($db('DELETE FROM birds WHERE 0'))]);
$result = $db('SELECT kind, name FROM birds');
show('JSON twice', [$result->kind, json_encode($result) === json_encode($result), count($result->fetchAll())]);
$result->execute();
$result->fetchAll(PDO::FETCH_KEY_PAIR);
attempt('merged', fn () => count($result));
$result->execute();
count($result);
attempt('bound', fn () => $result->fetch(PDO::FETCH_BOUND));
show('nothing used up', count($result->fetchAll()));
?>
--EXPECT--
the same: 576
counts: [["a",3,3,3],3,"[]",0,0]
JSON twice: ["a",true,3]
merged: LogicException: The rows cannot be counted after fetchAll() has merged them by a key
bound: LogicException: Rows that were read ahead cannot be returned in this fetch mode
nothing used up: 3
