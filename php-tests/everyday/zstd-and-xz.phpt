--TEST--
A data tar can be in zstd or xz, and a data zip can have such entries; an executable archive cannot
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/trees.php';

$files = ['a' => "one\n", 'd/b' => str_repeat("two\n", 999)];
write_files($files, 'source');
$describe = fn (Phar|PharData $it) => [basename($it->getPath()), $it->isCompressed(), contents_of("phar://{$it->getPath()}") === $files];
$pharox = fn (string ...$arguments) => trim(execute([getenv('PHAROX_COMMAND'), '-q', ...$arguments])[1]);

foreach (['zstd' => [Phar::ZSTD, 'tzst'], 'xz' => [Phar::XZ, 'txz']] as $tool => [$method, $short]) {
    $packed = PharData::create("$tool-1.2.tar", 'source')->compress($method);
    show('compress', $describe($packed));
    unlink("$tool-1.2.tar");
    show('decompress', $describe($packed->decompress()));
    show('to gzip', $describe($packed->compress(Phar::GZ)));
    show('to zip', $describe($zip = $packed->convertToData(Phar::ZIP)));
    show('from zip', $describe($zip->convertToData(Phar::TAR, $method, $short)));
    show('to executable', $describe($phar = $packed->convertToExecutable()));

    $packed['c'] = 'by the class ';
    file_put_contents("phar://$tool-1.2.$short/c", 'by a URL');
    show('edited', shell("$tool -dc <{$packed->getPath()} | tar -xO c; $tool -dc <$tool-1.2.$short | tar -xO c"));
    $pharox('convert', $phar->getPath(), "command.$short");
    show('by the command', trim(shell("$tool -dc <command.$short | tar -xO a")));

    attempt('a phar', fn () => $phar->compress($method));
    attempt('a whole zip', fn () => $packed->convertToData(Phar::ZIP, $method));
    attempt('its entries', fn () => $zip->compressFiles($method));
    show('the command', $pharox('convert', $zip->getPath(), "new.phar.$short"));
    shell("$tool <{$phar->getPath()} >outside.phar.$short; head -c -9 command.$short >cut.$short");
    attempt('compressed by hand', fn () => new Phar("outside.phar.$short"));
    attempt('cut', fn () => new PharData("cut.$short"));
}
show('threads left', count(glob('/proc/self/task/*')) - 1);
show('for every archive', Phar::getSupportedCompression());

python(<<<'PY'
    import subprocess, zlib
    with zipfile.ZipFile("entries.zip", "w") as out:
        for name in "ab":
            out.writestr(name, subprocess.check_output("zstd", input=b"text"))
            entry = out.getinfo(name)
            entry.compress_type, entry.file_size, entry.CRC = 93, 4, zlib.crc32(b"text")
    PY);
$zip = new PharData('entries.zip');
$facts = fn (PharFileInfo $it) => [$it->getContent(), ...array_map($it->isCompressed(...), [null, Phar::GZ, Phar::ZSTD])];
$zip['b']->setContent('new');
show('untouched', $facts($zip['a']));
show('changed', $facts($zip['b']));
$zip->convertToExecutable(Phar::PHAR);
show('built-in reads', run(built_in_php('-r', 'readfile("phar://entries.phar/a");')));
$zip['a']->decompress();
show('decompressed', $facts($zip['a']));
?>
--EXPECT--
compress: ["zstd-1.2.tar.zst",16384,true]
decompress: ["zstd-1.2.tar",false,true]
to gzip: ["zstd-1.2.tar.gz",4096,true]
to zip: ["zstd-1.2.zip",false,true]
from zip: ["zstd-1.2.tzst",16384,true]
to executable: ["zstd-1.2.phar.tar",false,true]
edited: by the class by a URL
by the command: one
a phar: BadMethodCallException: phar error: archive "~/zstd-1.2.phar.tar.zst": an executable archive cannot use zstd, since PHP's built-in extension could not run it
a whole zip: BadMethodCallException: Cannot compress entire archive with zstd, zip archives do not support whole-archive compression
its entries: BadMethodCallException: Unknown compression specified, please pass one of Phar::GZ or Phar::BZ2
the command: error: an executable archive cannot use zstd, since PHP's built-in extension could not run it
hint: end the output's name in .tar.gz, or leave .phar out of it
compressed by hand: UnexpectedValueException: phar error: archive "~/outside.phar.tzst": an executable archive cannot use zstd, since PHP's built-in extension could not run it
cut: UnexpectedValueException: unable to decompress zstd-compressed phar archive "~/cut.tzst": it is cut short
compress: ["xz-1.2.tar.xz",32768,true]
decompress: ["xz-1.2.tar",false,true]
to gzip: ["xz-1.2.tar.gz",4096,true]
to zip: ["xz-1.2.zip",false,true]
from zip: ["xz-1.2.txz",32768,true]
to executable: ["xz-1.2.phar.tar",false,true]
edited: by the class by a URL
by the command: one
a phar: BadMethodCallException: phar error: archive "~/xz-1.2.phar.tar.xz": an executable archive cannot use xz, since PHP's built-in extension could not run it
a whole zip: BadMethodCallException: Cannot compress entire archive with xz, zip archives do not support whole-archive compression
its entries: BadMethodCallException: Unknown compression specified, please pass one of Phar::GZ or Phar::BZ2
the command: error: an executable archive cannot use xz, since PHP's built-in extension could not run it
hint: end the output's name in .tar.gz, or leave .phar out of it
compressed by hand: UnexpectedValueException: phar error: archive "~/outside.phar.txz": an executable archive cannot use xz, since PHP's built-in extension could not run it
cut: UnexpectedValueException: unable to decompress xz-compressed phar archive "~/cut.txz": it is cut short
threads left: 0
for every archive: ["GZ","BZIP2"]
untouched: ["text",true,false,true]
changed: ["new",true,true,false]
built-in reads: text
decompressed: ["text",false,false,false]
