<?php

// A page with Symfony's HTTP kernel, routing and Twig. applications.php puts Debian's libraries beside it.

declare(strict_types=1);

namespace Pharox\Bench;

use Symfony\Component\HttpFoundation\Request;

/** @var array<string, string> $files */
$files = require __DIR__ . '/classes.php';
spl_autoload_register(static function (string $class) use ($files): void {
    if (isset($files[$class])) {
        require __DIR__ . $files[$class];
    }
});
require __DIR__ . '/share/php/Symfony/Contracts/Deprecation/function.php';
require __DIR__ . '/Shop.php';

(new Shop('prod', false))->handle(Request::create('/shelves/7'))->send();
