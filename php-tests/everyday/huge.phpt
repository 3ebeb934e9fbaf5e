--TEST--
Members past 4 and 8 GiB, and archives past the memory limit or 65,535 entries
--INI--
phar.readonly=0
memory_limit=32M
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/trees.php';

python(<<<'PY'
    for name, size, form in [("gnu.tar", 5 << 30, tarfile.GNU_FORMAT), ("base256.tar", 9 << 30, tarfile.GNU_FORMAT), ("pax.tar", 9 << 30, tarfile.PAX_FORMAT)]:
        big, small = tarfile.TarInfo("big"), tarfile.TarInfo("after")
        big.size, small.size = size, 2
        with open(name, "wb") as out:
            out.write(big.tobuf(form))
            out.seek(size, 1)
            out.write(small.tobuf(form) + b"ok".ljust(512, b"\0") + bytes(1024))
    info = tarfile.TarInfo("zeros")
    info.size = 160 << 20
    with gzip.open("zeros.tar.gz", "wb", 1) as out:
        out.write(info.tobuf() + bytes(info.size + 1024))
    PY);
foreach (['gnu.tar', 'base256.tar', 'pax.tar'] as $path) {
    $tar = new PharData($path);
    show($path, [$tar['big']->getSize() / (1 << 30), $tar['after']->getContent(), file_get_contents("phar://$path/big", offset: -2)]);
}
show('larger than memory', hash_file('crc32b', 'phar://zeros.tar.gz/zeros') === trim(shell('python3 -c "import zlib; print(f\"{zlib.crc32(bytes(160 << 20)):08x}\")"')));
attempt('into a phar', fn () => (new PharData('gnu.tar'))->convertToExecutable(Phar::PHAR));
show('nothing written', file_exists('gnu.phar'));

$zip = new PharData('many.zip');
$zip->startBuffering();
for ($number = 0; $number < 65600; $number++) {
    $zip["f$number"] = 'x';
}
$zip->stopBuffering();
show('unzip counts', (int) shell('unzip -Z1 many.zip | wc -l'));
?>
--EXPECT--
gnu.tar: [5,"ok","\u0000\u0000"]
base256.tar: [9,"ok","\u0000\u0000"]
pax.tar: [9,"ok","\u0000\u0000"]
larger than memory: true
into a phar: BadMethodCallException: phar error: archive "~/gnu.phar": the phar format cannot hold "big": a phar and each file in it end at 4 GiB; use tar or zip
nothing written: false
unzip counts: 65600
