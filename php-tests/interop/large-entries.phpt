--TEST--
Entries and archives compressed in parallel chunks are single streams, whatever the thread count
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

mt_srand(1);
$text = implode(' ', array_map(fn () => str_repeat(dechex(mt_rand(0, 4000)), mt_rand(1, 6)), range(1, 220_000)));
write_files(['large' => $text, 'runs' => str_repeat('aaaab', 300_000), 'small' => 'x'], 'source');
putenv('SOURCE_DATE_EPOCH=1600000000');

foreach (['gzip' => Phar::GZ, 'bzip2' => Phar::BZ2] as $name => $method) {
    $hashes = [];
    foreach ([1, 2] as $threads) {
        ini_set('pharox.threads', $threads);
        Phar::create("$name$threads.phar", 'source')->compressFiles($method);
        $whole = PharData::create("$name$threads.tar", 'source')->compress($method)->getPath();
        $hashes[] = md5_file("$name$threads.phar") . md5_file($whole);
    }
    show("$name, same bytes", $hashes[0] === $hashes[1]);
    show("$name, tar reads", run(['tar', '-xOf', $whole, 'large']) === $text);
    foreach (["{$name}2.phar", $whole] as $path) {
        show("$name, built-in reads", run(built_in_php('-r', "readfile('phar://$path/large');")) === $text);
        show("$name, Pharox reads", contents_of("phar://$path") === contents_of('source'));
    }
}
?>
--EXPECT--
gzip, same bytes: true
gzip, tar reads: true
gzip, built-in reads: true
gzip, Pharox reads: true
gzip, built-in reads: true
gzip, Pharox reads: true
bzip2, same bytes: true
bzip2, tar reads: true
bzip2, built-in reads: true
bzip2, Pharox reads: true
bzip2, built-in reads: true
bzip2, Pharox reads: true
