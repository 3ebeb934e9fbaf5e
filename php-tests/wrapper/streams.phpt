--TEST--
Open modes, seeking, context options and attributes through phar://
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$phar = make_archive('a.phar', ['f' => '0123456789']);
$url = 'phar://a.phar';

$file = fopen("$url/f", 'r+');
show('r+', [fread($file, 2), fwrite($file, 'ab'), fseek($file, -1, SEEK_END), fwrite($file, 'XYZ'), fstat($file)['size']]);
attempt('read while written', fn () => file_get_contents("$url/f"));
fflush($file);
show('flushed', run(pharox_php('-r', "readfile('$url/f');")));
ftruncate($file, 4);
fclose($file);
show('truncated', file_get_contents("$url/f"));

attempt('x on an existing entry', fn () => fopen("$url/f", 'x'));
fwrite(fopen("$url/f", 'c'), 'c');
fclose(fopen("$url/created", 'x'));
show('c and x', contents_of($url));

$file = fopen("$url/f", 'r');
show('refused seek', [fread($file, 1), fseek($file, 9), ftell($file), fread($file, 9), feof($file)]);
attempt('unlink while open', fn () => unlink("$url/f"));
fclose($file);

$context = stream_context_create(['phar' => ['compress' => Phar::BZ2, 'metadata' => ['by' => 'context']]]);
file_put_contents("$url/packed", str_repeat('x', 3_000_000), 0, $context);
show('context', [$phar['packed']->isCompressed(Phar::BZ2), $phar['packed']->getMetadata(), file_get_contents("$url/packed", offset: 2_999_998)]);

show('attributes', [touch("$url/f", 1234567890), chmod("$url/f", 0700), filemtime("$url/f"), decoct(fileperms("$url/f"))]);
mkdir("$url/old/inner", 0750, true);
file_put_contents("$url/old/file", 'moved');
rename("$url/old", "$url/new");
show('directory renamed', [scandir($url), scandir("$url/new"), decoct(fileperms("$url/new/inner"))]);
foreach (['same.phar', 'same.tar', 'same.zip'] as $name) {
    make_archive($name, ['a' => 'other', 'b' => 'own']);
    show("its own name in $name", [rename("phar://$name/b", "phar://$name/b"), contents_of("phar://$name")]);
}
attempt('into itself', fn () => rename("$url/new", "$url/new/inner/deeper"));
show('removed', [unlink("$url/new/file"), rmdir("$url/new/inner"), rmdir("$url/new"), is_dir("$url/new")]);

make_archive('long.phar', [str_repeat('n', 3000) => '']);
$listed = key(iterator_to_array(new FilesystemIterator('phar://long.phar', FilesystemIterator::KEY_AS_FILENAME)));
show('a long name, cut where PHP has no room', [trim($listed, 'n'), in_array(strlen($listed), [255, 3000])]);

show('closed at exit', run(pharox_php('-r', '$f = fopen("phar://exit.tar/f", "w"); fwrite($f, "kept");')) . shell('tar -xOf exit.tar f'));
?>
--EXPECT--
r+: ["01",2,0,3,12]
read while written warns: file_get_contents(phar://a.phar/f): Failed to open stream: phar error: file "f" in phar "~/a.phar" cannot be opened for reading, writable file pointers are open
read while written: false
flushed: 01ab45678XYZ
truncated: 01ab
x on an existing entry warns: fopen(phar://a.phar/f): Failed to open stream: phar error: file "f" already exists in phar "~/a.phar"
x on an existing entry: false
c and x: {"created":"","f":"c1ab"}
refused seek: ["c",-1,1,"1ab",true]
unlink while open warns: unlink(): phar error: "f" in phar "~/a.phar", has open file pointers, cannot unlink
unlink while open: false
context: [true,{"by":"context"},"xx"]
attributes: [true,true,1234567890,"100700"]
directory renamed: [["created","f","new","packed"],["file","inner"],"40750"]
its own name in same.phar: [true,{"a":"other","b":"own"}]
its own name in same.tar: [true,{"a":"other","b":"own"}]
its own name in same.zip: [true,{"a":"other","b":"own"}]
into itself warns: rename(): phar error: cannot rename "phar://a.phar/new" to "phar://a.phar/new/inner/deeper": a directory cannot be moved into itself
into itself: false
removed: [true,true,true,false]
a long name, cut where PHP has no room: ["",true]
closed at exit: kept
