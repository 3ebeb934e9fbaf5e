<?php

// Throwaway database servers. Each lives in the test's scratch directory, listens only on a socket
// there, and ends with the test.

require_once __DIR__ . '/helpers.php';

function server_program(string $name): string
{
    $folders = [...explode(':', getenv('PATH')), '/usr/sbin', ...array_reverse(glob('/usr/lib/postgresql/*/bin'))];
    foreach ($folders as $folder) {
        if (is_executable("$folder/$name")) {
            return "$folder/$name";
        }
    }
    throw new RuntimeException("$name is not installed; run `make packages-test`");
}

/** Makes a server's directory. Returns the start of a command line that runs as its owner. */
function server_home(string $directory): array
{
    mkdir($directory);
    $command = ['setpriv', '--pdeathsig=KILL'];
    // Neither server runs as root.
    if (fileowner($directory) === 0) {
        chown($directory, 65534);
        array_push($command, '--reuid=65534', '--regid=65534', '--clear-groups');
    }
    return $command;
}

function start_server(array $command, int $stopSignal, string $dsn): string
{
    $log = tempnam(SCRATCH, 'log');
    $server = start_process($command, [['file', '/dev/null', 'r'], ['file', $log, 'a'], ['redirect', 1]], $pipes);
    register_shutdown_function(function () use ($server, $stopSignal): void {
        proc_terminate($server, $stopSignal);
        proc_close($server);
    });
    while (proc_get_status($server)['running']) {
        try {
            new PDO($dsn);
            return $dsn;
        } catch (PDOException) {
            usleep(50_000);
        }
    }
    throw new RuntimeException("The server stopped:\n" . file_get_contents($log));
}

function start_postgres(): string
{
    $home = SCRATCH . '/postgres';
    $owner = server_home($home);
    run([...$owner, server_program('initdb'), '-N', '-A', 'trust', '-U', 'test', '-E', 'UTF8', '--no-locale', $home]);
    $command = [...$owner, server_program('postgres'), '-F', '-D', $home, '-k', $home, '-h', '', '-p', '5432'];
    return start_server($command, 3, "pgsql:host=$home;port=5432;dbname=postgres;user=test");
}

function start_mariadb(): string
{
    $home = SCRATCH . '/mariadb';
    $command = [...server_home($home), server_program('mariadbd'), '--no-defaults', "--datadir=$home"];
    $options = ["--socket=$home/socket", "--tmpdir=$home", '--skip-networking', '--skip-grant-tables'];
    $small = ['--innodb-log-file-size=8M', '--innodb-flush-log-at-trx-commit=0', '--character-set-server=utf8mb4'];
    $dsn = start_server([...$command, ...$options, ...$small], 9, "mysql:unix_socket=$home/socket;charset=utf8mb4");
    // Procedures need this one of the system tables, and the server's core package cannot install them.
    $tables = glob(dirname(realpath(server_program('mariadbd')), 2) . '/share/m*/m*_system_tables.sql');
    preg_match('/^CREATE TABLE IF NOT EXISTS proc .*;/m', file_get_contents($tables[0]), $create);
    (new PDO($dsn))->exec("CREATE DATABASE test; CREATE DATABASE IF NOT EXISTS mysql; USE mysql; $create[0]");
    return "$dsn;dbname=test";
}

/** Connections by the way they prepare statements. The drivers for SQLite and ODBC cannot emulate. */
function connections(string $dsn): array
{
    $connect = fn (bool $emulates): PDO => new PDO($dsn, options: [PDO::ATTR_EMULATE_PREPARES => $emulates]);
    return preg_match('/^(sqlite|odbc):/', $dsn)
        ? ['native' => new PDO($dsn)]
        : ['native' => $connect(false), 'emulated' => $connect(true)];
}

/** The SQLSTATE or the class of what `$action` throws, in a list. Empty if it throws nothing. */
function failure_of(callable $action): array
{
    try {
        $action();
        return [];
    } catch (Exception $thrown) {
        return [$thrown instanceof PDOException ? $thrown->getCode() : $thrown::class];
    }
}
