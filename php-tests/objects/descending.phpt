--TEST--
An iterator descends into directories of every kind, and into nothing else
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

function branches(string $url): array
{
    $found = [];
    $iterator = new RecursiveDirectoryIterator($url, FilesystemIterator::SKIP_DOTS);
    for (; $iterator->valid(); $iterator->next()) {
        $found[$iterator->getFilename()] = $iterator->hasChildren();
    }
    return $found;
}

write_files(['top/implied/f' => '', 'top/implied.txt' => '', 'top/file' => '', 'other/top/file/below' => '']);
shell('mkdir top/stored; ln -s implied top/link; ln -s file top/to-file
    tar -cf a.tar top/{implied/f,implied.txt,stored,file,link,to-file} -C other top/file/below');
show('tar', branches('phar://a.tar/top'));

make_archive('a.phar', ['hidden/f' => '', 'kept/f' => '', 'main.php' => '<?php Phar::mount("added", $outside); Phar::mount("added.txt", "$outside/file");']);
copy('a.phar', 'b.phar');
$outside = SCRATCH . '/top';
require 'phar://a.phar/main.php';
show('mounts', branches('phar://a.phar/'));

show('no policy', branches('phar://b.phar/'));
Pharox\Policy::callback(fn (string $url) => basename($url) !== 'hidden')->enforce();
show('refused by a callback', branches('phar://b.phar/'));
?>
--EXPECT--
tar: {"file":false,"implied":true,"implied.txt":false,"link":false,"stored":true,"to-file":false}
mounts: {"added":true,"added.txt":false,"hidden":true,"kept":true,"main.php":false}
no policy: {"hidden":true,"kept":true,"main.php":false}
refused by a callback: {"hidden":false,"kept":true,"main.php":false}
