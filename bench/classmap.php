<?php

// Pharox\Classmap against Composer's ClassMapGenerator. Needs the packages of
// `scripts/install-packages.sh bench`.

declare(strict_types=1);

namespace Pharox\Bench;

use RuntimeException;

require __DIR__ . '/support.php';

const TREE = '/usr/share/php/Symfony';
const COMPOSER = <<<'PHP'
    require '/usr/share/php/Composer/ClassMapGenerator/autoload.php';
    $map = Composer\ClassMapGenerator\ClassMapGenerator::createMap($argv[1]);
    echo strtolower(implode("\n", array_keys($map)));
    PHP;
const PHAROX = <<<'PHP'
    $map = @(new Pharox\Classmap())->process_dir($argv[1])->toArray();
    echo implode("\n", array_keys($map['class']));
    PHP;

$timings = compare([
    'Composer' => built_in_php(...extensions('ctype', 'mbstring', 'tokenizer'), ...['-r', COMPOSER, TREE]),
    'Pharox' => pharox_php('-r', PHAROX, TREE),
    'Pharox, one thread' => pharox_php('-d', 'pharox.threads=1', '-r', PHAROX, TREE),
], rounds: 11);

heading('A class map of Symfony, whole process', 'Scanner', 'Classes', 'Time', 'Speed against Composer');
foreach ($timings as $scanner => $timing) {
    $classes = explode("\n", $timing->output);
    $missing = array_diff(explode("\n", $timings['Composer']->output), $classes);
    if ($missing !== []) {
        throw new RuntimeException("$scanner missed " . implode(', ', $missing));
    }
    $speed = sprintf('%.1f×', $timings['Composer']->seconds / $timing->seconds);
    row($scanner, number_format(count($classes)), duration($timing->seconds), $speed);
}
