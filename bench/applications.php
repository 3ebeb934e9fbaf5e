<?php

// Real applications from a phar, against the same files lying loose.

declare(strict_types=1);

namespace Pharox\Bench;

use Closure;
use Pharox\Tests\Fpm;
use RuntimeException;

require __DIR__ . '/support.php';
require __DIR__ . '/../php-tests/support/Fpm.php';

/** Fills `loose/` with the page, Composer and Debian's libraries, which find each other wherever they are. */
function gather(): void
{
    measure(['cp', '-r', __DIR__ . '/site', 'loose']);
    measure(['bash', '-ec', <<<'SHELL'
        mkdir loose/bin loose/share
        cp -rL /usr/share/php loose/share 2>/dev/null || true
        sed 1d /usr/bin/composer >loose/bin/composer.php
        grep -rlZ /usr/share/php/ loose | xargs -0r sed -i 's|/usr/share/php/||g'
        SHELL]);
    $start = '<?php set_include_path(__DIR__ . "/share/php"); require __DIR__ . "/bin/composer.php";';
    file_put_contents('loose/composer.php', $start);
    $classes = [];
    $names = measure(['find', 'loose/share/php', '-name', '[A-Z]*.php', '-printf', '%P\n'])->output;
    foreach (explode("\n", trim($names)) as $name) {
        $classes[strtr(substr($name, 0, -4), '/', '\\')] = "/share/php/$name";
    }
    file_put_contents('loose/classes.php', '<?php return ' . var_export($classes, true) . ';');
    $pack = '$phar = new Phar("$argv[1].phar"); $phar->buildFromDirectory("loose"); $phar->compressFiles(Phar::GZ);'
        . '$phar->setStub("<?php require \'phar://\' . __FILE__ . \'/$argv[1].php\'; __HALT_COMPILER();");';
    measure(pharox_php('-r', $pack, 'index'));
    measure(pharox_php('-r', $pack, 'composer'));
    // OPcache keeps no file that is younger than two seconds.
    measure(['find', '.', '-exec', 'touch', '-d', 'yesterday', '{}', '+']);
}

/**
 * Takes turns, and prints the median of each way's speed against the loose files in the same turn.
 *
 * @param array<string, Closure(): string> $ways Each returns what it printed, which must hold `$expected`.
 */
function race(string $label, array $ways, string $expected, int $repeats): void
{
    $times = [];
    for ($turn = 0; $turn < 21; $turn++) {
        foreach ($ways as $name => $way) {
            $start = microtime(true);
            for ($count = 0; $count < ($name === 'built-in' ? 1 : $repeats); $count++) {
                $printed = $way();
                str_contains($printed, $expected) or throw new RuntimeException("$label, $name: $printed");
            }
            $times[$name][] = (microtime(true) - $start) / $count;
        }
    }
    $median = static function (float ...$values): float {
        sort($values);
        return $values[intdiv(count($values), 2)];
    };
    $speed = static fn (string $name): string => sprintf('%.2f×', $median(...array_map(
        static fn (float $loose, float $own): float => $loose / $own,
        $times['loose'],
        $times[$name],
    )));
    row($label, duration($median(...$times['loose'])), $speed('built-in'), $speed('pharox'));
}

$scratch = scratch();
chdir($scratch);
putenv("COMPOSER_HOME=$scratch/home");
putenv('COMPOSER_ALLOW_SUPERUSER=1');
gather();
$shared = extensions('ctype', 'dom', 'iconv', 'intl', 'mbstring', 'tokenizer', 'xml');
array_push($shared, '-d', 'error_reporting=' . (E_ALL & ~E_DEPRECATED));
$opcache = is_file(PHP_EXTENSION_DIR . '/opcache.so') ? ['-d', 'zend_extension=opcache'] : [];
$setups = [
    'loose' => [extensions('phar'), 'loose/%s.php'],
    'built-in' => [extensions('phar'), '%s.phar'],
    'pharox' => [pharox_options(), '%s.phar'],
];
[$pages, $commands, $cachedCommands] = [[], [], []];
foreach ($setups as $name => [$options, $script]) {
    $own = "$scratch/for-$name";
    mkdir("$own/opcodes", recursive: true);
    $fpm = new Fpm($own, [...$shared, ...$options, '-d', "sys_temp_dir=$own"]);
    symlink("$scratch/" . sprintf($script, 'index'), "$own/page");
    $pages[$name] = static fn (): string => $fpm->get('page');
    $pages[$name]();
    $php = [PHP_BINARY, '-n', ...$shared, ...$opcache, ...$options];
    $cache = ['-dopcache.enable_cli=1', '-dopcache.file_cache_only=1', "-dopcache.file_cache=$own/opcodes"];
    $list = [sprintf($script, 'composer'), 'list'];
    $commands[$name] = static fn (): string => measure([...$php, ...$list])->output;
    $cachedCommands[$name] = static fn (): string => measure([...$php, ...$cache, ...$list])->output;
}
// Symfony has just written its cache.
sleep(3);

$size = sprintf('%.1f MB', (int) filesize('index.phar') / 1e6);
heading("From a phar of $size, where loose files are 1×", 'Job', 'Loose files', 'Built-in', 'Pharox');
race('a Symfony and Twig page under PHP-FPM', $pages, '<p>t</p>', 100);
race('`composer list`', $commands, 'dump-autoload', 1);
race("the same with OPcache's file cache", $cachedCommands, 'dump-autoload', 1);
unset($pages, $fpm);
