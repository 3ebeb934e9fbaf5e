--TEST--
A script that is named as a map stands for the map beside it, and is neither run nor replaced
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$start = '<?php use Pharox\Autoloader; Autoloader::update(__FILE__); Autoloader::hookup(__FILE__); echo get_class(new Lamp());';
write_files($files = [
    'app/lamp.php' => '<?php class Lamp {}',
    'app/start.php' => $start,
    'app/returns.php' => "$start return [];",
    'app/outer.php' => '<?php define("OUTER", __FILE__); require __DIR__ . "/inner.php"; return 1;',
    'app/inner.php' => str_replace('__FILE__', 'OUTER', $start),
    'app/idle.php' => '<?php exit("ran");',
    'app/config.php' => '<?php return ["debug" => true];',
    'odd/autoload.map.php' => '<?php Pharox\Autoloader::hookup();',
]);
foreach (['start', 'returns', 'outer'] as $script) {
    show($script, run(pharox_php("app/$script.php")));
    unlink('app/autoload.map.php');
}
show('another script', Pharox\Classmap::update('app/idle.php', 'app') === require 'app/autoload.map.php');
show('hooked up', Pharox\Autoloader::hookup('app/idle.php')->find('Lamp'));
attempt('returns something', fn () => Pharox\Classmap::update('app/config.php', 'app'));
attempt('has the name of a map', fn () => (new Pharox\Classmap())->write('odd/autoload.map.php'));
attempt('hooks itself up', fn () => Pharox\Autoloader::hookup('odd/autoload.map.php'));
show('unchanged', array_map(file_get_contents(...), array_keys($files)) === array_values($files));

make_archive('tool.phar', ['Inside.php' => '<?php class Inside {}'])
    ->setStub('<?php Pharox\Autoloader::hookup(__FILE__); echo get_class(new Inside()); __HALT_COMPILER();');
Pharox\Classmap::update('tool.phar', 'phar://tool.phar');
show('a stub', run(pharox_php('tool.phar')));

write_files(['app/hand.php' => '<?php $dir = __DIR__; return ["class" => ["lamp" => "$dir/lamp.php"]];']);
show('written by hand', Pharox\Autoloader::hookup('app/hand.php')->find('Lamp'));
?>
--EXPECT--
start: Lamp
returns: Lamp
outer: Lamp
another script: true
hooked up: ~/app/lamp.php
returns something: RuntimeException: Cannot write the class map "~/app/config.php": it is a script, or cannot be read; name another file, or delete it first
has the name of a map: RuntimeException: Cannot write the class map "~/odd/autoload.map.php": it is a script, or cannot be read; name another file, or delete it first
hooks itself up: RuntimeException: "~/odd/autoload.map.php" is a running script, not a class map
unchanged: true
a stub: Inside
written by hand: ~/app/lamp.php
