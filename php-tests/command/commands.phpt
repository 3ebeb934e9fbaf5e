--TEST--
The commands that read archives work on every format and run none of their code
--FILE--
<?php
require __DIR__ . '/../support/build.php';

$files = ['main.php' => '<?php echo "main";', 'vendor/a/big/x.txt' => str_repeat("line\n", 999), 'src/b.txt' => "one\ntwo\n"];
write_files($files + ['stub.php' => '<?php touch("ran"); require "phar://" . __FILE__ . "/main.php"; __HALT_COMPILER();']);
build_with(['main' => 'main.php', 'stub' => 'stub.php', 'directories' => ['src', 'vendor'], 'timestamp' => '2024-05-31', 'metadata' => [1]]);
echo preg_replace('/ +/', ' ', preg_replace(['/[\d.]+ (B|KiB)/', '/\b[\dA-F]{128}\b/'], ['SIZE', 'HASH'], pharox('info', 'app.phar')));
transcript('list', '--long', 'app.phar');
show('list --json', json_decode(pharox('list', '--json', 'app.phar'))[0]);
ksort($files);
foreach (['b.phar.gz', 'b.phar.tar', 'b.phar.zip', 'b.tar.bz2', 'b.tgz', 'b.zip'] as $copy) {
    pharox('convert', 'app.phar', $copy);
    pharox('extract', $copy, "out-$copy");
    $info = json_decode(pharox('info', '--json', $copy));
    show($copy, [$info->format, $info->compression, $info->executable, contents_of("out-$copy") === $files, trim(pharox('verify', $copy))]);
}
transcript('convert', 'app.phar', 'small.phar', '--compression', 'bz2');
transcript('diff', 'app.phar', 'small.phar');
transcript('diff', 'app.phar', 'b.zip');
show('ran', file_exists('ran'));
show('converted phars run', array_map(fn ($phar) => run(built_in_php($phar)), ['b.phar.gz', 'b.phar.tar', 'b.phar.zip', 'small.phar']));

make_archive('c.tar', ['main.php' => $files['main.php'], 'src/b.txt' => "one\n2\n", "new\e[2J" => '']);
shell('cd out-b.zip; chmod 600 main.php; tar cf ../d.tar .');
transcript('diff', '--patch', 'd.tar', 'c.tar');
transcript('diff', 'app.phar', 'missing.phar');
transcript('extract', 'app.phar', 'some', 'src');
transcript('extract', 'app.phar', 'some', 'src');
transcript('extract', '--force', '--quiet', 'app.phar', 'some');
transcript('extract', 'app.phar', 'some', 'nothing');
transcript('convert', 'app.phar', 'b.zip');
transcript('convert', 'app.phar', 'b.rar');
transcript('list', 'src/b.txt');

file_put_contents('changed.phar', str_replace('two', '2!!', file_get_contents('app.phar')));
transcript('verify', 'changed.phar');
transcript('extract', 'changed.phar', 'bad');
transcript('extract', '--no-verify', 'changed.phar', 'bad', 'main.php');
show('info', execute([getenv('PHAROX_COMMAND'), 'info', 'changed.phar'])[0]);
shell('openssl genrsa 2048 2>/dev/null | openssl rsa -pubout -out key.pub 2>&1');
transcript('verify', '--key', 'key.pub', 'app.phar');

transcript('compile', '--no-interaction', '--no-ansi', '--no-restart', '--dev', '--config=box.json', '-o', 'dist/x.phar');
show('build --json', array_keys(json_decode(pharox('build', '--json'), true)[0]));
write_files(['note.php' => '<?php echo "@a@";/* Gone. */']);
write_json('other.json', ['main' => 'note.php', 'replacements' => ['a' => 'b'], 'compactors' => 'KevinGH\Box\Compactor\Php']);
show('process', substr(pharox('process', '-c', 'other.json', 'note.php'), 6));
show('completions', str_contains(pharox('completions', 'bash'), '--dry-run'));
show('usage error', execute([getenv('PHAROX_COMMAND'), 'biuld'])[0]);
?>
--EXPECT--
Format phar, executable
Size SIZE
Files 3, SIZE unpacked
Compression none
Signature SHA-512, verified
Hash HASH
Alias none
Metadata a:1:{i:0;i:1;}

 Stored Share Files Package
 SIZE 99% 1 a/big
 SIZE 0% 1 ./
 SIZE 0% 1 src/
$ pharox list --long app.phar
0644         18 none  2024-05-31 00:00:00 main.php
0644          8 none  2024-05-31 00:00:00 src/b.txt
0644       4995 none  2024-05-31 00:00:00 vendor/a/big/x.txt
list --json: {"name":"main.php","type":"file","size":18,"storedSize":18,"compression":"none","mode":"0644","modified":1717113600,"target":null}
b.phar.gz: ["phar","gzip",true,true,"b.phar.gz matches its SHA-512 signature"]
b.phar.tar: ["tar","none",true,true,"b.phar.tar matches its SHA-512 signature"]
b.phar.zip: ["zip","none",true,true,"b.phar.zip matches its SHA-512 signature"]
b.tar.bz2: ["tar","bzip2",false,true,"b.tar.bz2 reads without error, but is not signed"]
b.tgz: ["tar","gzip",false,true,"b.tgz reads without error, but is not signed"]
b.zip: ["zip","none",false,true,"b.zip reads without error, but is not signed"]
$ pharox convert app.phar small.phar --compression bz2
Wrote small.phar: SIZE
$ pharox diff app.phar small.phar
The archives hold the same
$ pharox diff app.phar b.zip
changed  (stub)
[exit 1]
ran: false
converted phars run: ["main","main","main","main"]
$ pharox diff --patch d.tar c.tar
mode     main.php
added    new\u{1b}[2J
changed  src/b.txt
@@ -1,2 +1,2 @@
 one
-two
+2
removed  vendor/a/big/x.txt
[exit 1]
$ pharox diff app.phar missing.phar
error: cannot read "missing.phar": No such file or directory (os error 2)
[exit 2]
$ pharox extract app.phar some src
Extracted 1 file to some
$ pharox extract app.phar some src
error: cannot extract "src/b.txt": path already exists
hint: choose an empty folder, or pass --force
[exit 1]
$ pharox extract --force --quiet app.phar some
$ pharox extract app.phar some nothing
error: app.phar: there is no entry "nothing"
hint: `pharox list` shows the names
[exit 1]
$ pharox convert app.phar b.zip
error: "b.zip" exists
hint: pass --force to replace it
[exit 1]
$ pharox convert app.phar b.rar
error: the name "b.rar" does not tell a format
hint: end it in one of: .phar .phar.gz .phar.bz2 .tar .tar.gz .tgz .tar.bz2 .tar.zst .tzst .tar.xz .txz .zip
[exit 1]
$ pharox list src/b.txt
error: "src/b.txt" is not a phar, tar or zip archive
[exit 1]
$ pharox verify changed.phar
error: changed.phar: broken signature
hint: it is damaged or was changed, so get a fresh copy
[exit 1]
$ pharox extract changed.phar bad
error: changed.phar: broken signature
hint: it is damaged or was changed, so get a fresh copy; --no-verify reads it anyway
[exit 1]
$ pharox extract --no-verify changed.phar bad main.php
Extracted 1 file to bad
info: 1
$ pharox verify --key key.pub app.phar
error: app.phar: openssl public key found, but the signature does not use openssl
hint: it was changed, or not signed with this key
[exit 1]
$ pharox compile --no-interaction --no-ansi --no-restart --dev --config=box.json -o dist/x.phar
Built dist/x.phar: 3 files, SIZE
build --json: ["output","files","size","signature"]
process: echo "b";
completions: true
usage error: 2
