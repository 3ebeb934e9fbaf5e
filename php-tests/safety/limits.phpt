--TEST--
Past a limit comes an exception that names it, within 300 MB and 20 s of processor time
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/trees.php';

python(<<<'PY'
    import bz2
    info = tarfile.TarInfo("zeros")
    info.size = 1 << 36
    open("bomb.tar.bz2", "wb").write(bz2.compress(info.tobuf()) + bz2.compress(bytes(32 << 20)) * 2048)
    with tarfile.open("long-name.tar", "w") as tar:
        tar.addfile(tarfile.TarInfo("n" * 5000))
    with tarfile.open("eleven.tar", "w") as tar:
        for number in range(11):
            tar.addfile(tarfile.TarInfo(str(number)))

    member = tarfile.TarInfo("n" * 4000).tobuf(tarfile.GNU_FORMAT)
    with gzip.open("names.tar.gz", "wb", 1) as out:
        for number in range(40000):
            out.write(member[:512] + b"%06d" % number + member[518:])

    def edited(name, edit):
        with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as out:
            out.writestr("a", bytes(9_000_000))
            edit(out.filelist)
    edited("claims-more.zip", lambda entries: setattr(entries[0], "file_size", 1 << 40))
    edited("claims-less.zip", lambda entries: setattr(entries[0], "file_size", 10))
    edited("overlap.zip", lambda entries: entries.append(entries[0]))
    stub = b"<?php __HALT_COMPILER(); ?>\r\n"
    open("manifest.phar", "wb").write(stub + struct.pack("<I", 200 << 20))
    open("count.phar", "wb").write(stub + struct.pack("<IIHIII", 18, 0xFFFFFFFF, 0x1011, 0, 0, 0))
    PY);

$open = 'set_error_handler(fn ($level, $text) => exit(strstr($text, "stream: "))); $argv[1] === "eleven.tar" && ini_set("pharox.max_entries", "10"); fopen("phar://$argv[1]/a", "r");';
// glibc would reserve 64 MB of addresses for the thread that unpacks, which the cap counts as memory.
putenv('MALLOC_ARENA_MAX=1');
foreach (glob('*') as $path) {
    $capped = ['bash', '-c', 'ulimit -v 300000 -t 20; exec "$@"', 'bash', ...pharox_php('-r', $open, $path)];
    show($path, substr(run($capped), strlen('stream: ')));
}
$capped = ['bash', '-c', 'ulimit -v 150000; exec "$@"', 'bash', ...pharox_php('-r', $open, 'names.tar.gz')];
show('with less memory', substr(run($capped), strlen('stream: ')));
show('settings take numbers', [ini_set('pharox.max_ratio', 'many'), ini_set('pharox.max_entries', '11'), count(new PharData('eleven.tar'))]);
attempt('writing past the limit', fn () => (new PharData('eleven.tar'))->addFromString('twelfth', ''));
?>
--EXPECT--
bomb.tar.bz2: phar error: archive "~/bomb.tar.bz2": it unpacks to more than 2000 times its size (the limit is set by pharox.max_ratio)
claims-less.zip: phar error: internal corruption of phar "~/claims-less.zip" (actual filesize mismatch on file "a")
claims-more.zip: phar error: archive "~/claims-more.zip": it unpacks to more than 2000 times its size (the limit is set by pharox.max_ratio)
count.phar: internal corruption of phar "~/count.phar" (too many manifest entries for size of manifest)
eleven.tar: phar error: archive "~/eleven.tar": it has more than 10 entries (the limit is set by pharox.max_entries)
long-name.tar: phar error: archive "~/long-name.tar": a name is longer than the fixed limit of 4096 bytes
manifest.phar: manifest cannot be larger than 100 MB in phar "~/manifest.phar"
names.tar.gz: phar error: archive "~/names.tar.gz": its names take more than 134217728 bytes (the limit is set by pharox.max_name_bytes)
overlap.zip: phar error: entries overlap in zip-based phar "~/overlap.zip"
with less memory: phar error: archive "~/names.tar.gz": there is not enough memory for its list of entries
settings take numbers: [false,"2000000",11]
writing past the limit: PharException: phar error: archive "~/eleven.tar": it has more than 11 entries (the limit is set by pharox.max_entries)
