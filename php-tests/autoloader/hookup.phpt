--TEST--
hookup(), update() and pharBase() work from a script and from a phar's stub
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$php = fn (string ...$arguments): string => run(pharox_php(...$arguments));
write_files([
    'plain/A.php' => '<?php class A {}',
    'plain/autoload.php' => '<?php use Pharox\Autoloader;
        Autoloader::update();
        echo json_encode([Autoloader::hookup() === Autoloader::hookup(), Autoloader::pharBase(), class_exists("A")]);
        file_put_contents(__DIR__ . "/B.php", "<?php class B {}");
        echo json_encode([class_exists("B"), array_keys(Autoloader::update()["class"]), class_exists("B")]);',
    'vendor/Beside.php' => '<?php class Beside {}',
]);
show('script', $php('plain/autoload.php'));

$stub = '<?php Pharox\Autoloader::hookup(); echo Pharox\Autoloader::pharBase(), " "; __HALT_COMPILER();';
make_archive('app.phar', ['src/Inside.php' => '<?php class Inside {}'])->setStub($stub);
show('own classes', Pharox\Classmap::update('app.phar', 'phar://app.phar')['class']);
rename('app.phar', 'renamed.phar');
show('inside', $php('-r', 'require "renamed.phar"; echo Pharox\Autoloader::pharBase((new ReflectionClass("Inside"))->getFileName());'));
show('inside, updated', $php('-r', 'require "renamed.phar"; echo json_encode(Pharox\Autoloader::update()["class"]);'));

make_archive('vendor/autoload.phar', ['readme' => ''])->setStub($stub);
Pharox\Classmap::update('vendor/autoload.phar', 'vendor');
$beside = 'require "vendor/autoload.phar"; echo get_class(new Beside());';
show('beside', $php('-r', $beside));
show('beside, with the built-in', run(built_in_php('-d', 'extension=' . getenv('PHAROX_EXTENSION'), '-r', $beside)));
write_files(['vendor/Later.php' => '<?php class Later {}']);
show('beside, updated', $php('-r', 'require "vendor/autoload.phar"; Pharox\Autoloader::update(); echo get_class(new Later());'));
?>
--EXPECT--
script: [true,null,true][false,["a","b"],true]
own classes: {"inside":"src/Inside.php"}
inside: phar://~/renamed.phar phar://~/renamed.phar
inside, updated: phar://~/renamed.phar {"inside":"src\/Inside.php"}
beside: phar://~/vendor/autoload.phar Beside
beside, with the built-in: phar://~/vendor/autoload.phar Beside
beside, updated: phar://~/vendor/autoload.phar Later
