--TEST--
Autoloader loads by relative, absolute and phar:// paths, whatever the case
--INI--
phar.readonly=0
pharox.hybrid7=1
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

write_files([
    'vendor/User.php' => '<?php namespace App; $local = "overwritten"; class User extends \Lib implements \Far {}',
    'vendor/helpers.php' => '<?php namespace App; function greet() { return LIMIT; } const LIMIT = 3;',
    'vendor/Gone.php' => '<?php class Gone {}',
    'vendor/Broken.php' => '<?php class Broken { syntax error }',
    'far/Far.php' => '<?php interface Far {}',
]);
make_archive('vendor/lib.phar', ['Lib.php' => '<?php class Lib {}']);
make_archive('far/far.phar', ['FarLib.php' => '<?php class FarLib {}']);
Canonic_Classmap::update('vendor/autoload.map.php', ['vendor', 'far']);
unlink('vendor/Gone.php');
rename('vendor', 'moved');

$loader = new Canonic_Autoloader(include 'moved/autoload.map.php', './moved/autoload.php');
spl_autoload_register($loader);
chdir('far');
$local = 'kept';
show('class', [(new aPP\uSER())::class, $local, class_exists('\FARLIB')]);
show('unknown', [class_exists('Unknown'), class_exists('Gone')]);
show('find', [$loader->find('lib'), $loader->find('APP\LIMIT', 'const'), $loader->find('App\limit', 'const')]);
show('function', [$loader->load('App\Greet', 'function'), $loader->load('App\LIMIT', 'const'), App\greet()]);
try {
    new Broken();
} catch (ParseError $error) {
    show('parse error in', $error->getFile());
}
?>
--EXPECT--
class: ["App\\User","kept",true]
unknown: [false,false]
find: ["phar://~/moved/lib.phar/Lib.php","~/moved/helpers.php",null]
function: [true,true,3]
parse error in: ~/moved/Broken.php
