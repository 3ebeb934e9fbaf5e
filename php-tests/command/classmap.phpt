--TEST--
pharox classmap writes a map that the autoloader can use
--FILE--
<?php
require __DIR__ . '/../support/build.php';

write_files([
    'app/src/a.php' => '<?php namespace App; touch("ran"); class First {} function helper() {} const LIMIT = 1;',
    'app/src/b.php' => '<?php namespace App; class First {}',
    'app/old/short.php' => '<? class Short {}',
    'library/index.php' => '<?php class Packed {}',
]);
pharox('build', '-d', 'library', '-o', '../app/src/library.phar');
transcript('classmap', 'app/src', '--output', 'app/map.php');
show('map', array_diff_key(require 'app/map.php', ['fp' => null]));
show('ran', file_exists('ran'));
Pharox\Autoloader::hookup('app/map.php');
show('loads', [class_exists('App\First'), class_exists('Packed')]);
foreach ([[], ['--short-open-tags'], ['--short-open-tags', '--base', 'app']] as $options) {
    file_put_contents('printed.php', pharox('classmap', 'app/old', ...$options));
    show('printed', (require 'printed.php')['class']);
}
pharox('classmap', 'app/old', '--short-open-tags', '--base', 'app/old', '-o', 'app/based.php');
show('with another base', Pharox\Autoloader::hookup('app/based.php')->find('Short'));
transcript('classmap', 'app/old', '-o', 'app/src/b.php');
transcript('classmap', 'missing');
?>
--EXPECT--
$ pharox classmap app/src --output app/map.php
warning: Duplicate class App\First: "src/a.php" is used, not "src/b.php"
Wrote app/map.php: class 2, function 1, const 1
map: {"class":{"app\\first":"src/a.php","packed":"phar://src/library.phar/index.php"},"function":{"app\\helper":"src/a.php"},"const":{"App\\LIMIT":"src/a.php"}}
ran: false
loads: [true,true]
printed: []
printed: {"short":"app/old/short.php"}
printed: {"short":"old/short.php"}
with another base: ~/app/old/short.php
$ pharox classmap app/old -o app/src/b.php
error: app/src/b.php: it is a script, not a class map
hint: name another file, or delete it first
[exit 1]
$ pharox classmap missing
error: cannot read "missing": No such file or directory (os error 2)
[exit 1]
