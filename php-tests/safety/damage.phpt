--TEST--
A truncated, altered or foreign file gives an exception, and is never run
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$files = ['main.php' => '<?php echo "ran";', 'data' => str_repeat('data ', 30)];
foreach (['phar', 'phar.tar', 'phar.zip'] as $kind) {
    make_archive("a.$kind", $files, 'main.php');
}
(new Phar('a.phar'))->compress(Phar::GZ);
(new Phar('a.phar.tar'))->compress(Phar::BZ2);

$count = 0;
$isHarmless = function (string $kind, string $bytes) use ($files, &$count) {
    file_put_contents($path = ++$count . ".$kind", $bytes);
    try {
        $found = (new Phar($path))->getSignature() ? contents_of("phar://$path") : 'unsigned';
        // Padding, and what follows the end, may change without changing the contents.
        return $found == $files;
    } catch (UnexpectedValueException) {
        return true;
    } finally {
        unlink($path);
    }
};
ini_set('phar.readonly', '1');
foreach (glob('a.*') as $path) {
    [$kind, $bytes, $missed] = [substr($path, 2), file_get_contents($path), []];
    for ($at = 0; $at < strlen($bytes); $at += 3) {
        $isHarmless($kind, substr($bytes, 0, $at)) || $missed[] = "cut at $at";
        $isHarmless($kind, substr_replace($bytes, ~$bytes[$at], $at, 1)) || $missed[] = "changed at $at";
    }
    show($kind, $missed);
}

foreach (['phar', 'phar.tar', 'phar.zip'] as $kind) {
    file_put_contents("altered.$kind", str_replace('"ran"', '"own"', file_get_contents("a.$kind")));
    [$status, $output] = execute(pharox_php("altered.$kind"));
    show("running altered.$kind", [$status, str_contains($output, 'broken signature'), str_ends_with($output, 'own')]);
}
write_files(['text.phar' => str_repeat("just text\n", 99), 'empty.tar' => '']);
attempt('text', fn () => new Phar('text.phar'));
attempt('empty', fn () => (new PharData('empty.tar'))->extractTo('out'));

make_archive('named.zip', ['shell.php#.txt' => '']);
file_put_contents('nul.zip', str_replace('.php#', ".php\0", file_get_contents('named.zip')));
shell('python3 -c "import tarfile; t = tarfile.open(\'nul.tar\', \'w\'); t.addfile(tarfile.TarInfo(\'é.php\\0.txt\')); t.close()"');
attempt('NUL in a zip', fn () => new PharData('nul.zip'));
attempt('NUL in a tar', fn () => new PharData('nul.tar'));

make_archive('data.zip', ['bad' => 'precious']);
file_put_contents('corrupt.zip', str_replace('precious', 'PRECIOUS', file_get_contents('data.zip')));
write_files(['out/bad' => 'old']);
attempt('bad CRC', fn () => (new PharData('corrupt.zip'))->extractTo('out', null, true));
show('old file kept', contents_of('out'));
?>
--EXPECT--
phar: []
phar.gz: []
phar.tar: []
phar.tar.bz2: []
phar.zip: []
running altered.phar: [255,true,false]
running altered.phar.tar: [255,true,false]
running altered.phar.zip: [255,true,false]
text: UnexpectedValueException: internal corruption of phar "~/text.phar" (__HALT_COMPILER(); not found)
empty: UnexpectedValueException: internal corruption of phar "~/empty.tar" (truncated entry)
NUL in a zip: UnexpectedValueException: phar error: archive "~/nul.zip": a name with a NUL byte is not supported
NUL in a tar: UnexpectedValueException: phar error: archive "~/nul.tar": a name with a NUL byte is not supported
bad CRC: PharException: Extraction from phar "~/corrupt.zip" failed: Cannot extract "bad" to "out/bad", unable to open internal file pointer: phar error: internal corruption of phar "~/corrupt.zip" (crc32 mismatch on file "bad")
old file kept: {"bad":"old"}
