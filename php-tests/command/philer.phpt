--TEST--
philer.hjson maps paths, ignores by glob, and builds on the settings of the user
--FILE--
<?php
require __DIR__ . '/../support/build.php';

write_files([
    'src/bootstrap.php' => '<?php echo include "phar://my-app/config.php", (int) is_file(__DIR__ . "/../local.php");',
    'src/debug.php' => '<?php echo include __DIR__ . "/../config.php", (int) is_file(__DIR__ . "/../local.php");',
    'configs/main.php' => '<?php return "main";',
    'configs/debug.php' => '<?php return "debug";',
    'debug.local.php' => '',
] + array_fill_keys(['src/.gitignore', 'src/tests/a.php', 'src/docs/a.txt', 'src/a.swp', 'src/a.log', 'lib/a.php'], ''));
$manifest = <<<'HJSON'
    {
        // Logging is Philer’s own business.
        log-level: 7
        log-identifier: Philer
        ignore: [
            *.git*
            *test*
            */docs/*
            *.sw[op]
        ]
        optional: [
            main.local.php
        ]
        executables: [
            {
                name: my-app
                bootstrap-file: src/bootstrap.php
                phar-spec: {
                    src: src
                    vendor/lib: lib
                    config.php: configs/main.php
                    local.php: main.local.php
                }
            }
            {
                name: my-app-debug
                bootstrap-file: src/debug.php
                phar-spec: {
                    src: src
                    config.php: configs/debug.php
                    local.php: debug.local.php
                    extra.php: extra.php
                }
                ignore: [
                    .log
                ]
                optional: ["extra.*"]
            }
        ]
    }
    HJSON;
file_put_contents('philer.hjson', $manifest);
pharox('build');
foreach (['build/my-app', 'build/my-app-debug'] as $phar) {
    show($phar, [run(built_in_php($phar)), names_in($phar), is_executable($phar)]);
}

write_files(['.config/philer/config.hjson' => "build-dir: out\nignore: [\n*.php\n]\n"]);
transcript('build', 'my-app');
file_put_contents('philer.hjson', '{"executables": [{"name": "a", "bootstrap-file": "src/debug.php", "phar-spec": {"src": "src"}}]}');
transcript('build');
?>
--EXPECT--
build/my-app: ["main0","config.php src/a.log src/bootstrap.php src/debug.php vendor/lib/a.php",true]
build/my-app-debug: ["debug1","config.php local.php src/bootstrap.php src/debug.php",true]
$ pharox build my-app
Built out/my-app: 5 files, SIZE
$ pharox build
error: "bootstrap-file" needs "src/debug.php", which is not in the phar
hint: check that it exists, and that the manifest includes it
[exit 1]
