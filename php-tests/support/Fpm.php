<?php

declare(strict_types=1);

namespace Pharox\Tests;

use RuntimeException;

/** PHP-FPM with OPcache at its defaults, on a socket in `$directory`, and a client for it. */
final class Fpm
{
    /** @var resource */
    private $process;

    public static function binary(): ?string
    {
        $version = PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION;
        $found = glob(dirname(PHP_BINDIR) . "/sbin/php-fpm{{$version},}", GLOB_BRACE);
        return $found[0] ?? null;
    }

    /** @param list<string> $options Further options for PHP. */
    public function __construct(private readonly string $directory, array $options, int $workers = 1)
    {
        file_put_contents("$directory/fpm.conf", <<<INI
            [global]
            error_log = $directory/fpm.log
            [www]
            listen = $directory/fpm.sock
            pm = static
            pm.max_children = $workers
            security.limit_extensions =
            INI);
        $opcache = is_file(PHP_EXTENSION_DIR . '/opcache.so') ? ['-d', 'zend_extension=opcache'] : [];
        $command = [self::binary(), '-n', '-F', '-R', '-y', "$directory/fpm.conf", ...$opcache, ...$options];
        $log = ['file', "$directory/fpm.log", 'a'];
        $this->process = proc_open($command, [1 => $log, 2 => $log], $pipes, $directory);
        // The socket's file is there before PHP-FPM listens on it.
        while (!@stream_socket_client("unix://$directory/fpm.sock")) {
            if (!proc_get_status($this->process)['running']) {
                throw new RuntimeException('PHP-FPM did not start: ' . file_get_contents("$directory/fpm.log"));
            }
            usleep(10_000);
        }
    }

    public function __destruct()
    {
        proc_terminate($this->process);
        proc_close($this->process);
    }

    /** The body of the response to a GET request. */
    public function get(string $script, string $pathInfo = '', string $query = ''): string
    {
        return $this->request($script, $pathInfo, $query)[1];
    }

    /** @return array{string, string} The headers and the body. */
    public function request(string $script, string $pathInfo = '', string $query = ''): array
    {
        $variables = [
            'REQUEST_METHOD' => 'GET',
            'SCRIPT_FILENAME' => "$this->directory/$script",
            'SCRIPT_NAME' => "/$script",
            'REQUEST_URI' => "/$script$pathInfo" . ($query === '' ? '' : "?$query"),
            'QUERY_STRING' => $query,
        ] + ($pathInfo === '' ? [] : ['PATH_INFO' => $pathInfo]);
        $parameters = '';
        foreach ($variables as $name => $value) {
            $parameters .= pack('NN', strlen($name) | 1 << 31, strlen($value) | 1 << 31) . $name . $value;
        }
        // FastCGI records: begin as a responder, the parameters and their end, an empty body.
        $record = static fn (int $type, string $body): string => pack('CCnnxx', 1, $type, 1, strlen($body)) . $body;
        $socket = stream_socket_client("unix://$this->directory/fpm.sock");
        fwrite($socket, $record(1, pack('nx6', 1)) . $record(4, $parameters) . $record(4, '') . $record(5, ''));

        $response = '';
        while (strlen($header = stream_get_contents($socket, 8)) === 8) {
            ['type' => $type, 'size' => $size, 'padding' => $padding] = unpack('x/Ctype/x2/nsize/Cpadding', $header);
            $body = substr(stream_get_contents($socket, $size + $padding), 0, $size);
            $response .= $type === 6 ? $body : '';
        }
        return explode("\r\n\r\n", $response, 2) + ['', ''];
    }
}
