--TEST--
Classmap scans files and phars, and writes a map that PHP can include
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

write_files([
    'app/src/User.php' => '<?php namespace App; class User {} function Greet() {} const Limit = 1; exit("ran");',
    "app/it's \\ ?>.PHP" => '<?php enum Odd {}',
    'app/notes.txt' => '<?php class Text {}',
    'app/.git/hook.php' => '<?php class Hidden {}',
    'app/src/Wide.php' => "\xff\xfe<\0?\0",
    'app/broken.phar' => 'not an archive',
    'other/Copy.php' => '<?php namespace app; class USER {} interface Other {}',
    'linked/Linked.php' => '<?php trait Linked {}',
]);
symlink('../linked', 'app/link');
symlink('.', 'app/cycle');
make_archive('app/lib.phar', ['src/Lib.php' => '<?php class Lib {}']);

attempt('update', fn () => array_slice(Pharox\Classmap::update('app/map.php', ['app', 'other']), 0, 3));
$map = require 'app/map.php';
show('keys', array_keys($map));
show('same again', @Pharox\Classmap::update('app/map.php', ['app/', './other']) === $map);
write_files(['other/New.php' => '<?php class Added {}']);
show('same fingerprint', @Pharox\Classmap::update('app/map.php', ['app', 'other'])['fp'] === $map['fp']);

$classmap = new Pharox\Classmap();
$classmap->process_dir('linked')->process_dir('linked')->process_dir('phar://app/lib.phar/src')->write('map.php');
show('absolute', (require 'map.php')['class']);
show('with a base', (new Pharox\Classmap('.'))->process_dir('linked')->toArray()['class']);

$classmap->write('app/lib.phar');
show('into a phar', array_keys(contents_of('phar://app/lib.phar')));
show('read back', (require 'phar://app/lib.phar/autoload.map.php') === $classmap->toArray());
?>
--EXPECT--
update warns: Pharox\Classmap::update(): Skipped "~/app/broken.phar": malformed phar: truncated entry
update warns: Pharox\Classmap::update(): Skipped "~/app/src/Wide.php": it is UTF-16 or UTF-32, which PHP cannot run; save it as UTF-8
update warns: Pharox\Classmap::update(): Duplicate class app\USER: "src/User.php" is used, not "~/other/Copy.php"
update: {"class":{"app\\other":"~/other/Copy.php","app\\user":"src/User.php","lib":"phar://lib.phar/src/Lib.php","linked":"link/Linked.php","odd":"it's \\ ?>.PHP"},"function":{"app\\greet":"src/User.php"},"const":{"App\\Limit":"src/User.php"}}
keys: ["class","function","const","fp"]
same again: true
same fingerprint: false
absolute: {"lib":"phar://~/app/lib.phar/src/Lib.php","linked":"~/linked/Linked.php"}
with a base: {"linked":"linked/Linked.php"}
into a phar: ["autoload.map.php","src/Lib.php"]
read back: true
