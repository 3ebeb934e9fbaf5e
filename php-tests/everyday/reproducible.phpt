--TEST--
With SOURCE_DATE_EPOCH, the same input gives the same bytes, whatever its order, dates and time zone
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

write_files(['build.php' => <<<'PHP'
    <?php
    [, $directory, $order] = $argv;
    mkdir("$directory/source", 0777, true);
    chdir($directory);
    foreach (str_split($order) as $name) {
        file_put_contents($files[$name] = "source/$name", str_repeat($name, 99));
        touch("source/$name", rand());
    }
    foreach (['phar', 'phar.tar', 'phar.zip'] as $kind) {
        $phar = new Phar("a.$kind");
        $phar->buildFromIterator(new ArrayIterator($files));
        $phar['added'] = 'text';
        $phar->addEmptyDir('empty');
        $phar->setMetadata(1);
        $kind === 'phar.tar' ? $phar->compress(Phar::GZ) : $phar->compressFiles(Phar::GZ);
    }
    PHP]);
run(pharox_php('build.php', 'first', 'abc'), ['SOURCE_DATE_EPOCH' => '1600000001', 'TZ' => 'UTC']);
sleep(2);
run(pharox_php('build.php', 'second', 'cab'), ['SOURCE_DATE_EPOCH' => '1600000001', 'TZ' => 'JST-9']);
foreach (array_map('basename', glob('first/a.*')) as $name) {
    show($name, [md5_file("first/$name") === md5_file("second/$name"), filemtime("phar://second/$name/a")]);
}
?>
--EXPECT--
a.phar: [true,1600000001]
a.phar.tar: [true,1600000001]
a.phar.tar.gz: [true,1600000001]
a.phar.zip: [true,1600000001]
