<?php

// Real applications, from Debian's packages.

/** Packs Debian's PHP libraries and one script into a compressed phar. Returns the number of files. */
function pack_application(string $path, string $script): int
{
    if (!is_dir('usr')) {
        // Links are followed where they lead somewhere. Debian's autoloaders have absolute paths.
        shell('mkdir -p usr/bin usr/share; cp -rL /usr/share/php usr/share 2>/dev/null || true');
        shell('grep -rlZ /usr/share/php/ usr | xargs -0r sed -i "s|/usr/share/php/||g"');
    }
    $relocated = ["'/usr/share/php '" => 'get_include_path()', '/usr/share/php/' => ''];
    file_put_contents('usr/bin/main.php', strtr(file_get_contents($script), $relocated));
    $phar = new Phar($path);
    $files = $phar->buildFromDirectory('usr');
    $phar->compressFiles(Phar::GZ);
    $phar->setStub(<<<'PHP'
        <?php
        set_include_path('phar://' . __FILE__ . '/share/php');
        register_shutdown_function(function () {
            foreach (preg_grep('{^/usr/}', get_included_files()) as $outside) {
                echo "$outside was loaded from outside the phar\n";
                exit(1);
            }
        });
        require 'phar://' . __FILE__ . '/bin/main.php';
        __HALT_COMPILER();
        PHP);
    return count($files);
}

/** A command line, with the extensions that these applications ask for. */
function application(callable $php, string ...$arguments): array
{
    $names = ['ctype', 'dom', 'iconv', 'intl', 'mbstring', 'tokenizer', 'xml', 'xmlwriter', 'zip'];
    $extensions = extension_options(...$names);
    return $php(...[...$extensions, '-d', 'error_reporting=' . (E_ALL & ~E_DEPRECATED), ...$arguments]);
}
