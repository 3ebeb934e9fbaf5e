<?php

declare(strict_types=1);

namespace Pharox\Tests;

use RuntimeException;

/** Apache with mod_php and OPcache, serving `$directory` on loopback. Its workers are threads if PHP allows it. */
final class Apache
{
    private const BINARY = '/usr/sbin/apache2';
    private const MODULES = '/usr/lib/apache2/modules';

    /** @var resource */
    private $process;
    private readonly string $address;

    /** The mod_php that belongs to this PHP. Debian's has the version in its name. */
    public static function module(): ?string
    {
        $version = PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION;
        $beside = PHP_PREFIX . '/lib/apache2/modules';
        $found = array_filter(["$beside/libphp$version.so", "$beside/libphp.so"], is_file(...));
        return is_file(self::BINARY) ? array_shift($found) : null;
    }

    /** With or without Pharox: on threads, PHP's own signal handling makes a graceful restart kill the old process. */
    public static function isKilledByRestarts(): bool
    {
        return PHP_ZTS && ini_get('zend.signal_check') !== false;
    }

    /**
     * @param list<string> $options PHP's `-d` options.
     * @param null|int $workers Exactly this many: as threads, all in one process.
     */
    public function __construct(private readonly string $directory, array $options, ?int $workers = null)
    {
        $this->address = stream_socket_get_name(stream_socket_server('tcp://127.0.0.1:0'), false);
        [$modules, $php, $mpm] = [self::MODULES, self::module(), PHP_ZTS ? 'event' : 'prefork'];
        // Around a graceful restart Apache can start one process too many, and tells only as many to end as it allows.
        [$most, $workers] = [$workers ?? 8, $workers ?? 2];
        $pool = PHP_ZTS
            ? "ServerLimit 8\nStartServers 1\nThreadsPerChild $workers\nMinSpareThreads 1"
            : "StartServers $workers\nMinSpareServers 1\nMaxSpareServers $workers";
        file_put_contents("$directory/apache.conf", <<<CONF
            LoadModule mpm_{$mpm}_module $modules/mod_mpm_$mpm.so
            LoadModule authz_core_module $modules/mod_authz_core.so
            LoadModule php_module $php
            $pool
            MaxRequestWorkers $most
            User #65534
            Group #65534
            ServerName localhost
            Listen $this->address
            PidFile apache.pid
            ErrorLog apache.log
            DefaultRuntimeDir .
            DocumentRoot $directory
            PHPIniDir $directory/apache.ini
            SetHandler application/x-httpd-php
            CONF);
        $this->configure($options);
        touch("$directory/apache.log");
        // Apache signals its whole process group, so it gets one of its own.
        $apart = ['env', 'PHP_INI_SCAN_DIR=', 'setpriv', '--pdeathsig=TERM', 'setsid'];
        $command = [...$apart, self::BINARY, '-d', $directory, '-f', 'apache.conf', '-DFOREGROUND'];
        $log = ['file', "$directory/apache.log", 'a'];
        $this->process = proc_open($command, [['null'], $log, $log], $pipes, $directory);
        $this->waitUntil(fn (): bool => $this->starts() === 1);
    }

    public function __destruct()
    {
        proc_terminate($this->process);
        proc_close($this->process);
    }

    /**
     * Has Apache read its configuration again, and waits until the old workers have finished.
     *
     * @param list<string> $options
     */
    public function restartGracefully(array $options, ?callable $meanwhile = null): void
    {
        $this->configure($options);
        [$starts, $old] = [$this->starts(), $this->children()];
        run(['bash', '-c', 'kill -USR1 $0', (string) $this->pid()]);
        $this->waitUntil(fn (): bool => $this->starts() > $starts);
        $meanwhile && $meanwhile();
        $this->waitUntil(fn (): bool => !array_intersect($old, $this->children()));
    }

    public function pid(): int
    {
        return proc_get_status($this->process)['pid'];
    }

    /** Sends a GET request. The result waits for the body of the response. */
    public function send(string $url): callable
    {
        $socket = stream_socket_client("tcp://$this->address");
        stream_set_timeout($socket, 300);
        fwrite($socket, "GET $url HTTP/1.0\r\n\r\n");
        return static fn (): string => explode("\r\n\r\n", stream_get_contents($socket), 2)[1] ?? 'no response';
    }

    public function get(string $url): string
    {
        return $this->send($url)();
    }

    /** @return list<string> What the log has of crashes, PHP's errors, and a debug build's leaks and assertions. */
    public function troubles(): array
    {
        $lines = file("$this->directory/apache.log", FILE_IGNORE_NEW_LINES);
        $killed = self::isKilledByRestarts() ? '|killed successively|zend_signal: handler' : '';
        $routine = "/resuming normal|Command line:|graceful restart|MaxRequestWorkers$killed/i";
        return array_values(array_slice(preg_grep($routine, $lines, PREG_GREP_INVERT), 0, 10));
    }

    /** @param list<string> $options */
    private function configure(array $options): void
    {
        $settings = array_diff([...opcache_options(), 'log_errors=1', 'html_errors=0', ...$options], ['-d']);
        file_put_contents("$this->directory/apache.ini", implode("\n", $settings));
    }

    private function starts(): int
    {
        return substr_count(file_get_contents("$this->directory/apache.log"), 'resuming normal operations');
    }

    /** @return list<string> */
    private function children(): array
    {
        $mark = "\nPPid:\t{$this->pid()}\n";
        $isChild = static fn (string $status): bool => str_contains((string) @file_get_contents($status), $mark);
        return array_values(array_filter(glob('/proc/[0-9]*/status'), $isChild));
    }

    private function waitUntil(callable $isDone): void
    {
        for ($end = time() + 120; !$isDone(); usleep(20_000)) {
            if (!proc_get_status($this->process)['running'] || time() > $end) {
                throw new RuntimeException('Apache is stuck: ' . file_get_contents("$this->directory/apache.log"));
            }
        }
    }
}
