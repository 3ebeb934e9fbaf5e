<?php

return /**
 * Gives the folder that the default stub's function has unpacked the archive to.
 *
 * @param callable(string, string): string $load
 */ static function (callable $load, ?string $webIndex): string {
    if ($webIndex !== null && isset($_SERVER['REQUEST_METHOD']) && PHP_SAPI !== 'cli') {
        require $load('', $webIndex);
        exit;
    }
    // Shown a web request, the loader would answer it with the archive's files.
    $server = $_SERVER;
    unset($_SERVER['REQUEST_METHOD']);
    try {
        return rtrim($load('', ''), '/');
    } finally {
        $_SERVER = $server;
    }
};
