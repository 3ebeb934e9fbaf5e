<?php

// The part of the table of cases about which argument goes where, and what it becomes.

use Pharox\Db;

function argument_cases(): array
{
    $ids = 'SELECT id FROM people WHERE';
    $rename = 'UPDATE people SET name = :name WHERE :&';
    $renamed = ["$ids name = 'zed'"];
    $ann = ['name' => 'ann', 'id' => 1];
    $zed = ['name' => 'zed'];
    $unclear = 'Argument 1 or argument 2 could hold the values for :name';
    $sorted = 'SELECT id FROM people ORDER BY';
    return [
        'named argument' => [[1], [$rename, $ann, 'name' => 'zed'], $renamed],
        'named argument, same keys' => [[2], [$rename, ['name' => 'bob'], 'name' => 'zed'], $renamed],
        'named arguments as the array' => [[1], ["$ids :&", ...$ann]],
        'further array last' => [[2], [$rename, ['id' => 2], $zed], $renamed],
        'further array in place' => [[1], [$rename, $zed, $ann], $renamed],
        'further array in either place' => [$unclear, [$rename, $ann, $zed]],
        'two arrays with the same keys' => [$unclear, [$rename, ['name' => 'bob'], $zed]],
        'last array with a spare key' => [$unclear, [$rename, ['id' => 2], ['name' => 'zed', 'id' => 1]]],
        'name with two values' => ['":a" at offset 7 has different values', ['SELECT :a', ['a' => 1], 'a' => 2]],
        'one list for several ?' => [[2], ["$ids id > ? AND id < ? AND :&", [1, 3], ['name' => 'bob']]],
        'list of one for ?' => ['needs a single value', ["$ids id = ?", [1]]],
        'list that is too long' => ['needs a single value', ["$ids id > ? AND id < ?", [1, 3, 5]]],
        ':* with single values' => [[2], ["$ids :*", ['id > ? AND id < ?', [1, 3]]]],
        ':* with unset parameters' => [[1], ["$ids :*", ['?', null, '?', '', '?', false, 'id = ?', [1]]]],
        ':* with a bare value' => ['needs a flat array', ["$ids 1 = 1 :*", ['AND id = ?', 2]]],
        ':* with a bare zero' => ['needs a flat array', ["$ids 1 = 1 :*", ['AND id = ?', 0]]],
        'IN (:ids)' => [[3], ["$ids id in ( :ids ) AND id NOT IN (:not)", 'ids' => [1, 3], 'not' => [5 => 1]]],
        'IN (:ids), empty' => [[2], ["$ids id IN (:no) OR id = 2 AND id NOT IN (:no)", 'no' => []]],
        'IN (:ids) in :*' => [[2], ["$ids :*", ['id IN (:ids)', ['ids' => [2, 7]]]]],
        'IN (:id) with one value' => [[2], ["$ids id IN (:id)", 'id' => 2]],
        'list for another :name' => ['needs a single value', ["$ids id = (:id)", 'id' => [1]]],
        'anyOf' => [[1], ["$ids :&", ['id' => Db::anyOf([1, Size::Large]), 'name' => 'ann']]],
        'anyOf with null' => [[3], ["$ids :&", ['name' => Db::anyOf(['ann', null]), 'id' => Db::anyOf([2, 3])]]],
        'anyOf nothing' => [[2], ["$ids :|", ['id' => Db::anyOf([]), 'name' => 'bob']]],
        'anyOf a list' => ['needs a single value', ["$ids :&", ['id' => Db::anyOf([[1]])]]],
        'anyOf in :,' => ['only as a value in :& and :|', ['UPDATE people SET :,', ['id' => Db::anyOf([1])]]],
        'directions' => [[3, 2, 1], ["$sorted ?:", ['order' => 'ASC', 'people.id' => 'desc']]],
        'directions after others' => [[3, 2, 1], ["$sorted abs(id - id), :?", ['order', 'id' => 'DESC']]],
        'directions after a token' => [[3, 2, 1], ['SELECT id FROM people {SORTED} :*', ['?:', ['id' => 'DESC']]]],
        'other direction' => ['needs ASC or DESC as the direction of "id"', ["$sorted ?:", ['id' => 'DESC, name']]],
        'key in a sort expression' => [[3, 2, 1], ["$sorted 0 - ?:", ['id' => 7]]],
        'keys after an ORDER BY' => [[1], ["SELECT ($sorted id LIMIT 1), ?: FROM people LIMIT 1", ['id' => 'x']]],
        'one name, two types' => [[2], ["$ids id = :v OR name = :v OR :v IS NULL", 'v' => '2']],
        'optional filter' => [[1, 2, 3], ["$ids :name IS NULL OR name = :name ORDER BY id", 'name' => null]],
        'count() and JSON' => [[3, '[{"name":"ann"},{"name":"bob"},{"name":null}]', 3], function (Db $db): array {
            $result = $db('SELECT name FROM people ORDER BY id');
            return [count($result), json_encode($result), iterator_count($result)];
        }],
    ];
}
