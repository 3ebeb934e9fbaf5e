<?php

declare(strict_types=1);

// Composer puts its loader first, so a project that has the real classes keeps them.
spl_autoload_register(static function (string $class): void {
    $file = match ($class) {
        'Pharox\UserCode\Channel' => 'Channel.php',
        'Pharox\UserCode\Criteria' => 'Criteria.php',
        'Pharox\UserCode\Server' => 'Server.php',
        'Isolated\Symfony\Component\Finder\Finder' => 'Finder.php',
        'Isolated\Symfony\Component\Finder\SplFileInfo' => 'SplFileInfo.php',
        'KevinGH\Box\Compactor\Compactor' => 'Compactor.php',
        'KevinGH\Box\Compactor\BaseCompactor' => 'BaseCompactor.php',
        'KevinGH\Box\Compactor\FileExtensionCompactor' => 'FileExtensionCompactor.php',
        default => null,
    };
    if ($file !== null) {
        require __DIR__ . "/$file";
    } elseif ($class === 'Symfony\Component\Finder\Finder') {
        class_alias(Isolated\Symfony\Component\Finder\Finder::class, $class);
    }
});

(new Pharox\UserCode\Server())->serve(new Pharox\UserCode\Channel($argv[1] ?? ''));
