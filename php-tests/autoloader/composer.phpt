--TEST--
On Symfony the map holds every class that Composer finds, whatever the number of threads
--EXTENSIONS--
tokenizer
ctype
mbstring
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';
// The system's Composer may be older than this PHP.
error_reporting(E_ALL & ~E_DEPRECATED);
require '/usr/share/php/Composer/ClassMapGenerator/autoload.php';

$tree = '/usr/share/php/Symfony';
$map = @(new Pharox\Classmap())->process_dir($tree)->toArray();
$theirs = array_change_key_case(Composer\ClassMapGenerator\ClassMapGenerator::createMap($tree));
show('Composer finds many', count($theirs) > 1000);
show('missing', array_keys(array_diff_key($theirs, $map['class'])));
ini_set('pharox.threads', '1');
show('one thread', @(new Pharox\Classmap())->process_dir($tree)->toArray() === $map);
?>
--EXPECT--
Composer finds many: true
missing: []
one thread: true
