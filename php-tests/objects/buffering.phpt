--TEST--
Buffered changes are visible at once, keep the bytes they were given, and reach the disk together
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$phar = make_archive('a.phar', ['old' => 'old']);
$before = md5_file('a.phar');
$phar->startBuffering();
write_files(['tree/one' => 'one', 'tree/large' => str_repeat('x', 9_000_000), 'single' => 'single']);
$phar->buildFromDirectory('tree');
$phar->addFile('single');
shell('rm -r tree; echo changed >single');
unset($phar['old']);
$phar->compressFiles(Phar::GZ);
show('buffered', [md5_file('a.phar') === $before, array_map('strlen', contents_of('phar://a.phar'))]);
$phar->stopBuffering();
show('saved', run(built_in_php('-r', 'foreach (new Phar("a.phar") as $f) echo $f->getFilename(), strlen($f->getContent()), $f->isCompressed() ? "z" : "", ",";')));

$phar->decompressFiles();
show('decompressed', [$phar['one']->isCompressed(), run(built_in_php('-r', 'readfile("phar://a.phar/one"); readfile("phar://a.phar/single");'))]);
foreach (['large', 'one', 'single'] as $name) {
    $phar->delete($name);
}
show('emptied', run(pharox_php('-r', 'echo count(new Phar("a.phar"));')));

$descriptors = count(scandir('/dev/fd'));
for ($number = 0; $number < 200; $number++) {
    file_put_contents("phar://$number.tar/f", 'x');
}
show('descriptors stay bounded', count(scandir('/dev/fd')) - $descriptors < 40);
?>
--EXPECT--
buffered: [true,{"large":9000000,"one":3,"single":6}]
saved: large9000000z,one3z,single6z,
decompressed: [false,"onesingle"]
emptied: 0
descriptors stay bounded: true
