<?php

// What Pharox costs and saves when PHP runs code: start-up, includes, a phar, and PHP-FPM.

declare(strict_types=1);

namespace Pharox\Bench;

use Pharox\Tests\Fpm;
use RuntimeException;

require __DIR__ . '/support.php';
require __DIR__ . '/../php-tests/support/Fpm.php';

$scratch = scratch();
chdir($scratch);
$extensions = extensions('ctype', 'iconv', 'intl', 'mbstring');
$pack = 'require $argv[1] . "/helpers.php"; require $argv[1] . "/applications.php";'
    . 'pack_application($argv[2], "/usr/bin/composer");';
measure(pharox_php('-r', $pack, dirname(__DIR__) . '/php-tests/support', "$scratch/composer.phar"));
file_put_contents('plain.php', '<?php return 1;');
$includes = ['-r', 'for ($count = 0; $count < 20000; $count++) { include "plain.php"; }'];
$composer = [...$extensions, 'composer.phar', '--version'];
putenv("COMPOSER_HOME=$scratch");
putenv('COMPOSER_ALLOW_SUPERUSER=1');

heading('Command line', 'Job', 'No phar extension', 'Built-in', 'Pharox');
$jobs = [
    'start PHP' => [['-r', ''], 1001],
    'include a plain file 20,000 times' => [$includes, 21],
    '`composer --version` from a phar' => [$composer, 11],
];
foreach ($jobs as $label => [$arguments, $rounds]) {
    $commands = ['built-in' => built_in_php(...$arguments), 'pharox' => pharox_php(...$arguments)];
    $bare = $arguments === $composer ? [] : ['none' => [PHP_BINARY, '-n', ...$arguments]];
    $timings = compare($commands + $bare, $rounds);
    $cell = static fn (string $name): string => isset($timings[$name]) ? duration($timings[$name]->seconds) : '';
    row($label, $cell('none'), $cell('built-in'), $cell('pharox'));
}

// A request loads 100 of 2,000 classes. Old dates let OPcache keep every script at once.
mkdir('site');
for ($number = 0; $number < 2000; $number++) {
    $padding = str_repeat("// A line of documentation.\n", 150);
    file_put_contents("site/$number.php", "<?php\n$padding class C$number {}");
}
file_put_contents('site/index.php', '<?php for ($n = 0; $n < 100; $n++) require __DIR__ . "/$n.php"; echo "ok";');
$build = 'Phar::create("site.phar", "site")->setStub(\'<?php Phar::webPhar(); __HALT_COMPILER();\');';
measure(['find', 'site', '-exec', 'touch', '-d', 'yesterday', '{}', '+']);
measure(pharox_php('-r', $build));
touch('site.phar', time() - 3600);

heading('PHP-FPM with OPcache, one worker', 'Application', 'Requests a second');
$cached = ['-d', "phar.cache_list=$scratch/site.phar"];
$servers = [
    'plain files' => [[], 'site/index.php', ''],
    'phar, built-in' => [extensions('phar'), 'site.phar', '/index.php'],
    'phar, built-in with `phar.cache_list`' => [[...extensions('phar'), ...$cached], 'site.phar', '/index.php'],
    'phar, Pharox' => [pharox_options(), 'site.phar', '/index.php'],
];
foreach ($servers as $label => [$options, $script, $path]) {
    $fpm = new Fpm($scratch, $options);
    $fpm->get($script, $path);
    for ($start = microtime(true), $count = 0; microtime(true) - $start < 3; $count++) {
        if ($fpm->get($script, $path) !== 'ok') {
            throw new RuntimeException("$label: a wrong response");
        }
    }
    row($label, number_format($count / (microtime(true) - $start)));
    unset($fpm);
}
