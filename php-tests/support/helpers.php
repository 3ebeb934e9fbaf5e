<?php

// Every test starts by requiring this file, and then runs in an empty scratch directory.

if (!extension_loaded('pharox') || !is_a('Phar', 'Pharox\Phar', true)) {
    exit("This suite must run with Pharox providing Phar; use scripts/run-phpt.sh\n");
}

define('SCRATCH', realpath(sys_get_temp_dir()) . '/pharox-test-' . bin2hex(random_bytes(6)));
define('UNDER_VALGRIND', getenv('USE_ZEND_ALLOC') === '0');
// PHP's own fault (GH-12835), which a debug build reports: it leaks the named arguments of an extension's __call().
define('REPORTS_NAMED_ARGUMENTS', PHP_DEBUG && (PHP_VERSION_ID < 80214 || PHP_VERSION_ID === 80300));
umask(0022);
mkdir(SCRATCH);
chdir(SCRATCH);
register_shutdown_function(function ($owner) {
    if (getmypid() === $owner) {
        // Queued now, it runs after the test's own shutdown functions.
        register_shutdown_function(fn () => execute(['bash', '-c', 'chmod -R u+rwx "$0"; rm -rf "$0"', SCRATCH]));
    }
}, getmypid());

/** `proc_open()` in the test's working directory, which a thread-safe PHP keeps apart from the process's. */
function start_process(array $command, array $streams, ?array &$pipes = null, array $environment = []): mixed
{
    return proc_open($command, $streams, $pipes, getcwd() ?: null, $environment + getenv());
}

/** `readlink()`, which in a thread-safe PHP starts from the process's directory too. */
function link_target(string $path): string|false
{
    return readlink(str_starts_with($path, '/') ? $path : getcwd() . "/$path");
}

/** Runs a command without a shell. Returns its exit status, and its output and errors as one text. */
function execute(array $command, array $environment = []): array
{
    $streams = [['null'], ['pipe', 'w'], ['redirect', 1]];
    $process = start_process($command, $streams, $pipes, $environment);
    $output = stream_get_contents($pipes[1]);
    return [proc_close($process), $output];
}

/** The output of a command that must succeed. */
function run(array $command, array $environment = []): string
{
    [$status, $output] = execute($command, $environment);
    if ($status !== 0) {
        throw new RuntimeException(implode(' ', $command) . " exited with $status:\n$output");
    }
    return $output;
}

function shell(string $script): string
{
    return run(['bash', '-eo', 'pipefail', '-c', $script], ['LC_ALL' => 'C.UTF-8']);
}

/** The options that load these extensions into `php -n`, for those that are not compiled in. */
function extension_options(string ...$names): array
{
    $isShared = fn ($name) => is_file(ini_get('extension_dir') . "/$name.so");
    return array_merge(...array_map(fn ($name) => ['-d', "extension=$name"], array_filter($names, $isShared)));
}

/** The options that turn OPcache on. From PHP 8.5 it is compiled in. */
function opcache_options(): array
{
    $load = is_file(ini_get('extension_dir') . '/opcache.so') ? ['-d', 'zend_extension=opcache'] : [];
    return [...$load, '-d', 'opcache.enable_cli=1'];
}

/** The options that load Pharox in the place of the built-in extension. */
function pharox_options(): array
{
    // Under Valgrind the test has PCRE's JIT off, whose code gives false reports.
    $jit = 'pcre.jit=' . ini_get('pcre.jit');
    return ['-d', 'extension=' . getenv('PHAROX_EXTENSION'), '-d', 'pharox.replace=1', '-d', $jit];
}

/** The command line of a PHP whose phar support is Pharox. */
function pharox_php(string ...$arguments): array
{
    return [PHP_BINARY, '-n', ...pharox_options(), '-d', 'phar.readonly=0', ...$arguments];
}

/** The command line of a PHP that has only the built-in extension. Valgrind does not follow `env`. */
function built_in_php(string ...$arguments): array
{
    // Its own leaks are not ours to check either.
    $options = [...extension_options('phar', 'bz2'), ...(PHP_DEBUG ? ['-d', 'report_memleaks=0'] : [])];
    return ['env', PHP_BINARY, '-n', ...$options, '-d', 'phar.readonly=0', ...$arguments];
}

/** Prints a label and a value, with the scratch directory as `~`. */
function show(string $label, mixed $value): void
{
    $flags = JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE | JSON_INVALID_UTF8_SUBSTITUTE;
    echo str_replace(SCRATCH, '~', "$label: " . (is_string($value) ? $value : json_encode($value, $flags))), "\n";
}

/** Shows each warning that `$action` raises, then its result or its exception. */
function attempt(string $label, callable $action): void
{
    set_error_handler(fn ($level, $message) => error_reporting() & $level ? show("$label warns", $message) : null);
    try {
        show($label, $action());
    } catch (Throwable $thrown) {
        show($label, $thrown::class . ': ' . $thrown->getMessage());
    } finally {
        restore_error_handler();
    }
}

/** Writes files from a map of relative path to content. */
function write_files(array $files, string $root = '.'): void
{
    foreach ($files as $path => $content) {
        is_dir(dirname("$root/$path")) || mkdir(dirname("$root/$path"), 0777, true);
        file_put_contents("$root/$path", $content);
    }
}

/** Makes an archive from a map of name to content. With `$main`, its stub runs that entry. */
function make_archive(string $path, array $files, ?string $main = null): Phar|PharData
{
    $archive = str_contains(basename($path), '.phar') ? new Phar($path) : new PharData($path);
    $archive->startBuffering();
    foreach ($files as $name => $content) {
        $archive->addFromString($name, $content);
    }
    if ($main !== null) {
        $archive->setStub("<?php require 'phar://' . __FILE__ . '/$main'; __HALT_COMPILER();");
    }
    $archive->stopBuffering();
    return $archive;
}

/** The contents of every file in an archive or directory URL, by relative name. */
function contents_of(string $root): array
{
    $files = [];
    $tree = new RecursiveDirectoryIterator($root, FilesystemIterator::SKIP_DOTS);
    foreach ($walk = new RecursiveIteratorIterator($tree) as $path => $file) {
        $files[$walk->getSubPathname()] = file_get_contents($path);
    }
    ksort($files, SORT_STRING);
    return $files;
}

/** A new private key and its public half, as PEM. */
function key_pair(): array
{
    $private = shell('openssl genpkey -quiet -algorithm RSA -pkeyopt rsa_keygen_bits:2048 | tee key.pem');
    return [$private, shell('openssl pkey -pubout -in key.pem; rm key.pem')];
}
