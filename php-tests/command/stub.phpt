--TEST--
The stub settings, whose text stays text
--FILE--
<?php
require __DIR__ . '/../support/build.php';

write_files([
    'index.php' => '<?php echo @file_get_contents("phar://named.phar/data.txt"), "|", @file_get_contents("data.txt");',
    'data.txt' => 'data',
    'banner.txt' => "From\r\n\r\na file\r\n",
    'own.php' => "<?php echo '@version@'; __HALT_COMPILER();",
]);
$run = fn () => run(built_in_php(SCRATCH . '/app.phar'));
$stub = fn () => strtr(ask_built_in('app.phar', '$phar->getStub()'), ["\r" => '', '<?php' => 'OPEN']);
$build = function (array $settings) {
    rename('data.txt', 'kept.txt');
    build_with($settings + ['files' => ['kept.txt'], 'map' => [['kept' => 'data']]]);
};
foreach ([[], ['alias' => 'named.phar', 'intercept' => true, 'shebang' => false, 'banner-file' => 'banner.txt']] as $settings) {
    $build($settings);
    echo $stub(), $run(), "\n";
    rename('kept.txt', 'data.txt');
}
build_with(['alias' => "it's \$x", 'shebang' => '#!/usr/bin/php -n', 'banner' => ['*/ echo "run"; /*', '?> __halt_compiler(); __HALT_COMPILER(); ?>']]);
echo $stub(), $run(), "\n";
build_with(['stub' => false, 'alias' => 'named.phar', 'chmod' => '0640']);
show('default stub', [$run(), decoct(fileperms('app.phar') & 0777)]);
build_with(['stub' => 'own.php', 'main' => false, 'replacements' => ['version' => '1.0']]);
show('own stub', $run());
?>
--EXPECT--
#!/usr/bin/env php
OPEN

/*
 * Built with Pharox.
 */

Phar::mapPhar();
$_SERVER['SCRIPT_FILENAME'] = 'phar://' . __FILE__ . '/index.php';
return require 'phar://' . __FILE__ . '/index.php';

__HALT_COMPILER(); ?>
|
OPEN

/*
 * From
 *
 * a file
 */

Phar::mapPhar('named.phar');
Phar::interceptFileFuncs();
$_SERVER['SCRIPT_FILENAME'] = 'phar://' . __FILE__ . '/index.php';
return require 'phar://' . __FILE__ . '/index.php';

__HALT_COMPILER(); ?>
data|data
#!/usr/bin/php -n
OPEN

/*
 * * / echo "run"; /*
 * ?> __halt_compiler (); __HALT_COMPILER (); ?>
 */

Phar::mapPhar("it\x27s \x24x");
$_SERVER['SCRIPT_FILENAME'] = 'phar://' . __FILE__ . '/index.php';
return require 'phar://' . __FILE__ . '/index.php';

__HALT_COMPILER(); ?>
|data
default stub: ["data|data","640"]
own stub: 1.0
