<?php

// The result goes to a file, since the project's code may print anything.
(static function (string $autoloader, string $resultFile, string $name): void {
    if (is_file($autoloader)) {
        require $autoloader;
    }
    if (is_callable($name)) {
        file_put_contents($resultFile, serialize($name()));
    }
})($argv[1] ?? '', $argv[2] ?? '', $argv[3] ?? '');
