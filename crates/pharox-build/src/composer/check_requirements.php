<?php

return /**
 * Runs on the PHP that it is about to refuse, so it keeps to the syntax of PHP 7.1.
 *
 * @param list<array{string, string, list<array{int, int}>}> $versions Constraint, package, allowed ranges.
 * @param array<non-empty-string, string> $required For each extension, who needs it.
 * @param array<non-empty-string, string> $conflicting For each extension, who cannot run with it.
 * @param array<non-empty-string, string> $builds For each kind of PHP, such as php-64bit, who needs it.
 * @param array<non-empty-string, string> $decompressors Extensions whose work Pharox does itself.
 */ static function (array $versions, array $required, array $conflicting, array $builds, array $decompressors): void {
    if (getenv('PHAROX_REQUIREMENT_CHECKER') === '0' || getenv('BOX_REQUIREMENT_CHECKER') === '0') {
        return;
    }
    $problems = '';
    foreach ($versions as [$constraint, $package, $ranges]) {
        foreach ($ranges as [$first, $end]) {
            if ($first <= PHP_VERSION_ID && PHP_VERSION_ID < $end) {
                continue 2;
            }
        }
        $problems .= " - $package needs PHP $constraint\n";
    }
    $isBuilt = [
        'php-64bit' => PHP_INT_SIZE === 8,
        'php-zts' => (bool) PHP_ZTS,
        'php-debug' => (bool) PHP_DEBUG,
        'php-ipv6' => defined('AF_INET6') || @inet_pton('::') !== false,
    ];
    foreach (array_diff_key($builds, array_filter($isBuilt)) as $build => $package) {
        $problems .= " - $package needs $build\n";
    }
    if (!extension_loaded('pharox') || !is_a('Phar', 'Pharox\Phar', true)) {
        $required += $decompressors;
    }
    if (PHP_SAPI !== 'cli') {
        unset($required['pcntl'], $required['readline']);
    }
    foreach ($required as $extension => $package) {
        if (!extension_loaded($extension === 'zend-opcache' ? 'Zend OPcache' : $extension)) {
            $problems .= " - $package needs the $extension extension\n";
        }
    }
    foreach ($conflicting as $extension => $package) {
        if (extension_loaded($extension)) {
            $problems .= " - $package conflicts with the $extension extension\n";
        }
    }
    if ($problems !== '') {
        file_put_contents('php://stderr', 'This program cannot run on this PHP ' . PHP_VERSION . ":\n$problems");
        if (PHP_SAPI !== 'cli' && !headers_sent()) {
            http_response_code(500);
        }
        exit(1);
    }
};
