--TEST--
With AUTOLOADER_UPDATE=1 an unknown class triggers one rescan
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

write_files(['app/Old.php' => '<?php class Old {}', 'far/Far.php' => '<?php class Far {}']);
Pharox\Classmap::update('app/map.php', ['app', 'far']);
write_files(['app/Added.php' => '<?php class Added {}']);
$probe = 'echo json_encode(class_exists("Added"));
    file_put_contents("app/Late.php", "<?php class Late {}");
    echo " ", json_encode(class_exists("Late"));
    unlink("app/Late.php");';
$try = fn (string $setup, string $flag): string => run(pharox_php('-r', $setup . $probe), ['AUTOLOADER_UPDATE' => $flag])
    . ' ' . implode(',', array_keys((require 'app/map.php')['class']));

$hookup = 'Pharox\Autoloader::hookup("app/map.php");';
show('off', $try($hookup, '0'));
show('without a map file', $try('spl_autoload_register(new Pharox\Autoloader(require "app/map.php", "app"));', '1'));
show('hooked up', $try($hookup, '1'));
unlink('app/map.php');
show('first run', $try('Pharox\Autoloader::hookup("app/map.php", ["app", "far"]);', '1'));
show('cannot save', preg_replace('/\s+/', ' ', $try('Pharox\Autoloader::hookup("nope/map.php", "app");', '1')));
?>
--EXPECT--
off: false false far,old
without a map file: true false far,old
hooked up: true false added,far,old
first run: true false added,far,old
cannot save:  Warning: Pharox\Autoloader::__invoke(): Cannot write the class map "~/nope/map.php": its directory does not exist in Command line code on line 1 true false added,far,old
