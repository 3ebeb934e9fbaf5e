<?php

// db() against plain PDO and Doctrine DBAL, many rows in one insert, and how expansion grows.
// Needs the packages of `scripts/install-packages.sh bench`.

declare(strict_types=1);

namespace Pharox\Bench;

require __DIR__ . '/support.php';

// The ways take short turns in one process, so that they share whatever the machine is doing.
const LOOKUPS = <<<'PHP'
    require '/usr/share/php/Doctrine/DBAL/autoload.php';
    $dbal = Doctrine\DBAL\DriverManager::getConnection(['driver' => 'pdo_sqlite', 'path' => $argv[1]]);
    $db = $pdo = $dbal->getNativeConnection();
    $object = new Pharox\Db($pdo);
    $pdo->exec('CREATE TABLE users (id INTEGER PRIMARY KEY, name TEXT, email TEXT);
        WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 1000)
        INSERT INTO users SELECT i, i, i FROM n');
    const SQL = 'SELECT * FROM users WHERE id = ?';
    $ways = [
        'Plain PDO' => function ($id) use ($pdo) {
            $statement = $pdo->prepare(SQL);
            $statement->execute([$id]);
            return $statement->fetch(PDO::FETCH_ASSOC)['name'];
        },
        '`db()`' => fn ($id) => Pharox\db(SQL, $id)->name,
        '`Pharox\Db`' => fn ($id) => $object->query(SQL, $id)->name,
        '`db()` with `:&`' => fn ($id) => Pharox\db('SELECT * FROM users WHERE :&', ['id' => $id])->name,
        'Doctrine DBAL' => fn ($id) => $dbal->fetchAssociative(SQL, [$id])['name'],
    ];
    for ($round = 0; $round < 1001; $round++) {
        foreach ($ways as $name => $way) {
            $start = hrtime(true);
            for ($id = 1; $id <= 1000; $id += 20) {
                $way($id) == $id or exit(1);
            }
            $seconds[$name][] = (hrtime(true) - $start) / 1e9 / 50;
        }
    }
    PHP;

const EXPANSIONS = <<<'PHP'
    $db = new Pharox\Db(new PDO('sqlite::memory:'));
    for ($round = 0; $round < 11; $round++) {
        foreach ([1000, 10000, 100000] as $count) {
            $items = array_combine(array_map(fn ($n) => "c$n", range(1, $count)), range(1, $count));
            $start = hrtime(true);
            count($db->expand($argv[1], $items)[1]) === $count or exit(1);
            $seconds[number_format($count)][] = (hrtime(true) - $start) / 1e9 / $count;
        }
    }
    PHP;

// The tests' helpers start a server that ends with the process.
const INSERTS = <<<'PHP'
    require $argv[1];
    $db = new Pharox\Db($pdo = new PDO(start_postgres()));
    $pdo->exec('CREATE TABLE users (id int PRIMARY KEY, name text, email text)');
    $rows = array_map(fn ($id) => ['id' => $id, 'name' => "User $id", 'email' => "$id@example.org"], range(1, 10000));
    $ways = [
        'A prepared PDO loop in a transaction' => function () use ($pdo, $rows) {
            $pdo->beginTransaction();
            $statement = $pdo->prepare('INSERT INTO users (id, name, email) VALUES (:id, :name, :email)');
            foreach ($rows as $row) {
                $statement->execute($row);
            }
            $pdo->commit();
        },
        '`db()` with a list' => fn () => $db('INSERT INTO users (?:) VALUES (::)', $rows, $rows),
    ];
    for ($round = 0; $round < 11; $round++) {
        foreach ($ways as $name => $way) {
            $pdo->exec('TRUNCATE users');
            $start = hrtime(true);
            $way();
            $seconds[$name][] = (hrtime(true) - $start) / 1e9;
            $db('SELECT count(*) AS n FROM users')->n === 10000 or exit(1);
        }
    }
    PHP;

const PRINT_MEDIANS = <<<'PHP'
    foreach ($seconds as $name => $runs) {
        sort($runs);
        echo $name, "\t", $runs[intdiv(count($runs), 2)], "\n";
    }
    PHP;

/** @return array<string, float> The median of each list that `$code` leaves in `$seconds`. */
function medians(string $code, string $argument): array
{
    $options = [...extensions('pdo', 'pdo_sqlite', 'pdo_pgsql'), '-r', $code . PRINT_MEDIANS, '--', $argument];
    $medians = [];
    foreach (explode("\n", trim(measure(pharox_php(...$options))->output)) as $line) {
        [$name, $seconds] = explode("\t", $line);
        $medians[$name] = floatval($seconds);
    }
    return $medians;
}

foreach (['in a file' => scratch() . '/users.sqlite', 'in memory' => ':memory:'] as $place => $path) {
    heading("A lookup by primary key, SQLite $place", 'Way', 'Time', 'Against plain PDO');
    $lookups = medians(LOOKUPS, $path);
    foreach ($lookups as $way => $seconds) {
        row($way, sprintf('%.2f µs', $seconds * 1e6), sprintf('%.2f×', $seconds / $lookups['Plain PDO']));
    }
}

heading('Inserting 10,000 rows, PostgreSQL on a local socket', 'Way', 'Time', 'As fast as the loop');
$inserts = medians(INSERTS, dirname(__DIR__) . '/php-tests/support/database.php');
foreach ($inserts as $way => $seconds) {
    row($way, duration($seconds), sprintf('%.1f×', $inserts['A prepared PDO loop in a transaction'] / $seconds));
}

heading('Expansion, per item', 'Placeholder', '1,000 items', '10,000 items', '100,000 items');
foreach (['??', '::', ':&'] as $placeholder) {
    $perItem = array_values(medians(EXPANSIONS, $placeholder));
    row("`$placeholder`", ...array_map(static fn (float $time): string => sprintf('%.0f ns', $time * 1e9), $perItem));
}
