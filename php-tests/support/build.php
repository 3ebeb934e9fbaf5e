<?php

// For the tests of the `pharox` command.

require __DIR__ . '/helpers.php';

// Composer stays offline and away from the user's own settings.
putenv('COMPOSER_HOME=' . SCRATCH . '/.composer');
putenv('COMPOSER_DISABLE_NETWORK=1');
putenv('COMPOSER_ALLOW_SUPERUSER=1');
putenv('COMPOSER_ROOT_VERSION=1.0.0');
putenv('XDG_CONFIG_HOME=' . SCRATCH . '/.config');

/** The output of a `pharox` command that must succeed. */
function pharox(string ...$arguments): string
{
    return run([getenv('PHAROX_COMMAND'), ...$arguments]);
}

/** Prints a `pharox` command, its output with sizes masked, and its exit status unless that is 0. */
function transcript(string ...$arguments): void
{
    [$status, $output] = execute([getenv('PHAROX_COMMAND'), ...$arguments]);
    $output = preg_replace('/[\d.]+ (B|KiB|MiB)\b/', 'SIZE', str_replace(SCRATCH, '~', $output));
    echo '$ pharox ', implode(' ', $arguments), "\n", $output, $status === 0 ? '' : "[exit $status]\n";
}

function write_json(string $path, array $value): void
{
    write_files([$path => json_encode((object) $value, JSON_PRETTY_PRINT | JSON_UNESCAPED_SLASHES)]);
}

/** Builds `app.phar` from a `box.json` with these settings. */
function build_with(array $settings): void
{
    write_json('box.json', $settings + ['output' => 'app.phar']);
    pharox('build');
}

/** Prints why a `box.json` with these settings does not build. */
function refusal(array $settings): void
{
    write_json('box.json', $settings + ['output' => 'app.phar']);
    [$status, $output] = execute([getenv('PHAROX_COMMAND'), 'build']);
    echo "[$status] ", str_replace(SCRATCH, '~', $output);
}

/** The names in an archive, on one line. */
function names_in(string $archive): string
{
    return strtr(trim(pharox('list', $archive)), "\n", ' ');
}

/** Evaluates an expression about `$phar` on a PHP that has only the built-in extension. */
function ask_built_in(string $archive, string $expression): string
{
    return run(built_in_php('-r', "\$phar = new Phar(\$argv[1]); echo $expression;", $archive));
}

/** Runs Composer's `install` for a `composer.json` whose packages are all in `packages/`. */
function composer_install(array $manifest, string $root = '.'): void
{
    $repositories = [['type' => 'path', 'url' => 'packages/*'], ['packagist.org' => false]];
    write_json("$root/composer.json", $manifest + ['name' => 'example/app', 'repositories' => $repositories]);
    run(['composer', 'install', '--no-interaction', '--quiet', '--working-dir', $root]);
}

/** Makes `packages/$name` a package that is called `example/$name` unless its manifest says otherwise. */
function write_package(string $name, array $manifest, array $files = []): void
{
    write_json("packages/$name/composer.json", $manifest + ['name' => "example/$name", 'version' => '1.0.0']);
    write_files($files, "packages/$name");
}

/** A small installed project: `bin/app` prints a line from its own class, a package and a function. */
function make_project(): void
{
    write_package('words', ['autoload' => ['psr-4' => ['Words\\' => 'src/']]], [
        'src/Hello.php' => '<?php namespace Words; /** A word. */ class Hello { const TEXT = "Hello"; }',
        'tests/HelloTest.php' => '<?php',
        'README.md' => 'Words',
        'vendor/local.php' => '<?php',
    ]);
    write_package('checker', ['autoload' => ['files' => ['checker.php']]], ['checker.php' => '<?php']);
    write_files([
        'src/Name.php' => '<?php namespace App; class Name { const TEXT = "world"; }',
        'src/functions.php' => '<?php function mark(): string { return "!"; }',
        'bin/app' => <<<'PHP'
            #!/usr/bin/env php
            <?php
            require __DIR__ . '/../vendor/autoload.php';
            echo Words\Hello::TEXT, ' ', App\Name::TEXT, mark();
            PHP,
    ]);
    composer_install([
        'bin' => ['bin/app'],
        'require' => ['example/words' => '*'],
        'require-dev' => ['example/checker' => '*'],
        'autoload' => ['psr-4' => ['App\\' => 'src/'], 'files' => ['src/functions.php']],
    ]);
}

/** The type, mode, date, link target and content of everything in a folder. */
function snapshot(string $folder): string
{
    $links = "-type l -printf '%p -> %l\n' -o";
    $listing = "find . -mindepth 1 $links -printf '%p %y %m %Ts\n' | sort";
    return shell('cd ' . escapeshellarg($folder) . "; $listing; find . -type f -exec sha1sum {} + | sort");
}

/** Builds a manifest as editors on other systems save it, and says whether the phar stays the same. */
function show_encodings(string $manifest, string $text, string $phar): void
{
    $utf16 = fn ($order) => run(['iconv', '-f', 'UTF-8', '-t', "UTF-16$order", $manifest]);
    file_put_contents($manifest, $text);
    pharox('build');
    $expected = sha1_file($phar);
    $variants = [
        'BOM' => "\u{feff}$text",
        'CRLF' => str_replace("\n", "\r\n", $text),
        'UTF-16LE' => "\xff\xfe" . $utf16('LE'),
        'UTF-16BE' => "\xfe\xff" . $utf16('BE'),
        'UTF-16 without BOM' => $utf16('LE'),
    ];
    $isSame = function ($bytes) use ($manifest, $phar, $expected) {
        file_put_contents($manifest, $bytes);
        unlink($phar);
        pharox('build');
        return sha1_file($phar) === $expected;
    };
    show('same phar', array_map($isSame, $variants));
}
