<?php

require(static function (string $index, string $webIndex): string {
    if (class_exists('Phar', false) && in_array('phar', stream_get_wrappers(), true)) {
        Phar::interceptFileFuncs();
        set_include_path('phar://' . __FILE__ . PATH_SEPARATOR . (string) get_include_path());
        Phar::webPhar(null, $webIndex);
        return 'phar://' . __FILE__ . '/' . $index;
    }

    // No phar extension: unpack to a private directory that goes away when the script ends.
    $fail = static function (string $reason): RuntimeException {
        return new RuntimeException('Cannot run ' . __FILE__ . ' without a phar extension: ' . $reason);
    };
    $file = fopen(__FILE__, 'rb');
    if ($file === false) {
        throw $fail('it cannot be read');
    }
    $take = static function (int $length) use ($file, $fail): string {
        $bytes = $length > 0 ? (string) stream_get_contents($file, $length) : '';
        if (strlen($bytes) !== $length) {
            throw $fail('it is truncated');
        }
        return $bytes;
    };
    $number = static function () use ($take): int {
        return (int) hexdec(bin2hex(strrev($take(4))));
    };

    // The manifest follows the closing tag and its line end.
    $manifestStart = (int) __COMPILER_HALT_OFFSET__ + 5;
    fseek($file, $manifestStart);
    $dataStart = $manifestStart + 4 + $number();
    $count = $number();
    $take(6);
    $take($number());
    $take($number());
    $entries = [];
    while ($count-- > 0) {
        $name = $take($number());
        $take(8);
        $entries[] = [$name, $number(), $number(), $number()];
        $take($number());
    }

    $root = sys_get_temp_dir() . '/phar-' . bin2hex(random_bytes(12));
    if (!mkdir($root, 0700)) {
        throw $fail('the temporary directory is not writable');
    }
    $owner = getmypid();
    $remove = static function () use ($root, $owner): void {
        if (getmypid() !== $owner) {
            return;
        }
        $tree = new RecursiveDirectoryIterator($root, FilesystemIterator::SKIP_DOTS);
        foreach (new RecursiveIteratorIterator($tree, RecursiveIteratorIterator::CHILD_FIRST) as $item) {
            $path = (string) $item;
            is_dir($path) && !is_link($path) ? rmdir($path) : unlink($path);
        }
        rmdir($root);
    };
    // Registered from a shutdown function, it runs after those of the application.
    register_shutdown_function(static function () use ($remove): void {
        register_shutdown_function($remove);
    });

    fseek($file, $dataStart);
    $files = [];
    foreach ($entries as [$name, $storedSize, $crc, $flags]) {
        if (in_array('..', explode('/', strtr($name, '\\', '/')), true)) {
            throw $fail("\"$name\" leads out of the archive");
        }
        $isDirectory = substr($name, -1) === '/';
        $directory = $isDirectory ? "$root/$name" : dirname("$root/$name");
        if (!is_dir($directory)) {
            mkdir($directory, 0700, true);
        }
        $bytes = $take($storedSize);
        if ($isDirectory) {
            continue;
        }
        if (($flags & 0x3000) !== 0) {
            $extension = ($flags & 0x1000) !== 0 ? 'zlib' : 'bz2';
            if (!extension_loaded($extension)) {
                throw $fail("\"$name\" needs the $extension extension");
            }
            $bytes = (string) ($extension === 'zlib' ? gzinflate($bytes) : bzdecompress($bytes));
        }
        if (crc32($bytes) !== $crc || file_put_contents("$root/$name", $bytes) === false) {
            throw $fail("\"$name\" is damaged or cannot be unpacked");
        }
        $files["/$name"] = true;
    }
    fclose($file);
    set_include_path($root . PATH_SEPARATOR . (string) get_include_path());
    if (!isset($_SERVER['REQUEST_METHOD']) || PHP_SAPI === 'cli') {
        return "$root/$index";
    }

    $path = '/' . (ltrim($_SERVER['PATH_INFO'] ?? '', '/') ?: ltrim($webIndex, '/'));
    if (!isset($files[$path])) {
        http_response_code(404);
        exit("Not found\n");
    }
    $suffix = strtolower(pathinfo($path, PATHINFO_EXTENSION));
    if ($suffix === 'php' || $suffix === 'inc') {
        return $root . $path;
    }
    $types = [
        'css' => 'text/css', 'gif' => 'image/gif', 'htm' => 'text/html', 'html' => 'text/html',
        'jpeg' => 'image/jpeg', 'jpg' => 'image/jpeg', 'js' => 'text/javascript', 'json' => 'application/json',
        'png' => 'image/png', 'svg' => 'image/svg+xml', 'txt' => 'text/plain', 'xml' => 'text/xml',
    ];
    header('Content-Type: ' . ($types[$suffix] ?? 'application/octet-stream'));
    readfile($root . $path);
    exit;
})('index.php', 'index.php');

__HALT_COMPILER();
