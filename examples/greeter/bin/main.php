<?php

declare(strict_types=1);

require __DIR__ . '/../src/Greeter.php';

echo (new Example\Greeter(__DIR__ . '/../greeting.txt'))->greet($argv[1] ?? 'you');
