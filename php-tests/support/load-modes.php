<?php

require __DIR__ . '/helpers.php';

write_files(['probe.php' => <<<'PHP'
    <?php
    $phar = new Pharox\Phar(__DIR__ . '/' . uniqid() . '.phar');
    $phar['a.php'] = '<?php return Pharox\Phar::running() . include "b.php";';
    $phar['b.php'] = '<?php return "!";';
    try {
        $phar->isFileFormat(9);
    } catch (PharException $thrown) {
    }
    echo json_encode([
        extension_loaded('phar'),
        is_a('Phar', 'Pharox\Phar', true),
        $phar::class,
        $phar['a.php']::class,
        $thrown::class,
        str_replace($phar->getPath(), '@', include 'pharox://' . $phar->getPath() . '/a.php'),
        file_get_contents('phar://' . $phar->getPath() . '/b.php') === '<?php return "!";',
    ], JSON_UNESCAPED_SLASHES);
    PHP]);

/** Shows which names Pharox has in a PHP with these options, and the mode that it reports. */
function show_mode(string $label, array $options): void
{
    show($label, run([PHP_BINARY, '-n', ...$options, '-d', 'phar.readonly=0', 'probe.php']));
    preg_match('/^Load mode => (\w+)/m', run([PHP_BINARY, '-n', ...$options, '--ri', 'pharox']), $match);
    show('  phpinfo', $match[1]);
}
