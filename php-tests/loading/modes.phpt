--TEST--
The three load modes give Pharox the right names, in either load order
--SKIPIF--
<?php is_file(ini_get('extension_dir') . '/phar.so') or exit('skip needs the built-in phar as a shared extension') ?>
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

write_files(['probe.php' => <<<'PHP'
    <?php
    $phar = new Pharox\Phar(__DIR__ . '/' . uniqid() . '.phar');
    $phar['a.php'] = '<?php return Pharox\Phar::running() . include "b.php";';
    $phar['b.php'] = '<?php return "!";';
    try {
        $phar->isFileFormat(9);
    } catch (PharException $thrown) {
    }
    echo json_encode([
        extension_loaded('phar'),
        is_a('Phar', 'Pharox\Phar', true),
        $phar::class,
        $phar['a.php']::class,
        $thrown::class,
        str_replace($phar->getPath(), '@', include 'pharox://' . $phar->getPath() . '/a.php'),
        file_get_contents('phar://' . $phar->getPath() . '/b.php') === '<?php return "!";',
    ], JSON_UNESCAPED_SLASHES);
    PHP]);

$pharox = ['-d', 'extension=' . getenv('PHAROX_EXTENSION')];
$builtIn = ['-d', 'extension=phar'];
$replace = ['-d', 'pharox.replace=1'];
$modes = [
    'alone' => $pharox,
    'replacing, built-in first' => [...$builtIn, ...$pharox, ...$replace],
    'replacing, Pharox first' => [...$pharox, ...$builtIn, ...$replace],
    'beside, built-in first' => [...$builtIn, ...$pharox],
    'beside, Pharox first' => [...$pharox, ...$builtIn],
];
foreach ($modes as $mode => $options) {
    show($mode, run([PHP_BINARY, '-n', ...$options, '-d', 'phar.readonly=0', 'probe.php']));
    preg_match('/^Load mode => (\w+)/m', run([PHP_BINARY, '-n', ...$options, '--ri', 'pharox']), $match);
    show('  phpinfo', $match[1]);
}
?>
--EXPECT--
alone: [true,true,"Phar","PharFileInfo","PharException","phar://@!",true]
  phpinfo: alone
replacing, built-in first: [true,true,"Phar","PharFileInfo","PharException","phar://@!",true]
  phpinfo: replacing
replacing, Pharox first: [true,true,"Phar","PharFileInfo","PharException","phar://@!",true]
  phpinfo: replacing
beside, built-in first: [true,false,"Pharox\\Phar","Pharox\\PharFileInfo","Pharox\\PharException","pharox://@!",true]
  phpinfo: beside
beside, Pharox first: [true,false,"Pharox\\Phar","Pharox\\PharFileInfo","Pharox\\PharException","pharox://@!",true]
  phpinfo: beside
