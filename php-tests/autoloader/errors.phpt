--TEST--
Bad input is named, the old map survives, and open_basedir holds
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

write_files(['app/A.php' => '<?php class A {}', 'secret/S.php' => '<?php class S {}', 'app/other.php' => '<?php return 1;']);
$map = Pharox\Classmap::update('app/map.php', 'app');
attempt('missing directory', fn () => Pharox\Classmap::update('app/map.php', ['app', 'nope']));
attempt('no directories', fn () => Pharox\Classmap::update('app/map.php', []));
attempt('URL', fn () => Pharox\Classmap::update('app/map.php', 'php://memory'));
attempt('unwritable', fn () => Pharox\Classmap::update('nope/map.php', 'app'));
attempt('read-only phar', fn () => @Pharox\Classmap::update('app/x.phar', 'app'));
show('map kept', (require 'app/map.php') === $map);
attempt('not a map', fn () => new Pharox\Autoloader(['A' => 'A.php'], '.'));
attempt('no map', fn () => Pharox\Autoloader::hookup('map.php'));
attempt('other file', fn () => Pharox\Autoloader::hookup('app/other.php'));
attempt('kind', fn () => (new Pharox\Autoloader($map, 'app'))->find('A', 'enum'));

symlink('../secret', 'app/link');
write_files(['app/jailed.php' => <<<'PHP'
    <?php
    set_error_handler(fn ($level, $message) => print "$message\n");
    foreach ([['app/map.php', 'app'], ['app/map.php', 'secret'], ['secret/map.php', 'app/A.php']] as $arguments) {
        try {
            echo json_encode(Pharox\Classmap::update(...$arguments)['class']), "\n";
        } catch (RuntimeException $refusal) {
            echo $refusal->getMessage(), "\n";
        }
    }
    var_export((new Pharox\Autoloader(['class' => ['s' => 'link/S.php']], 'app'))('S'));
    PHP]);
show('open_basedir', run(pharox_php('-d', 'open_basedir=' . SCRATCH . '/app/', 'app/jailed.php')));
?>
--EXPECT--
missing directory: RuntimeException: Cannot scan "~/nope": no such file or directory
no directories: ValueError: Pharox\Classmap::update(): Argument #2 ($dirs) must be a path or a non-empty list of paths
URL: RuntimeException: Cannot scan "php://memory": only local paths and phar:// URLs can be scanned
unwritable: RuntimeException: Cannot write the class map "~/nope/map.php": its directory does not exist
read-only phar: RuntimeException: Cannot write the class map "phar://~/app/x.phar/autoload.map.php": its stream could not be written; for a phar, check phar.readonly
map kept: true
not a map: ValueError: Pharox\Autoloader::__construct(): Argument #1 ($map) must hold arrays under "class", "function" or "const"
no map: RuntimeException: There is no class map at "~/map.php"; make one with Pharox\Autoloader::update()
other file: RuntimeException: "~/app/other.php" does not return a class map
kind: ValueError: Pharox\Autoloader::find(): Argument #2 ($kind) must be "class", "function" or "const"
open_basedir: Pharox\Classmap::update(): Skipped "~/app/link": it leads outside of open_basedir
{"a":"A.php"}
Cannot scan "~/secret": open_basedir restriction in effect. File(~/secret) is not within the allowed path(s)
Cannot write the class map "~/secret/map.php": open_basedir restriction in effect. File(~/secret/map.php) is not within the allowed path(s)
false
