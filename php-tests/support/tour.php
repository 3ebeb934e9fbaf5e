<?php

// Calls much of the API, rightly and wrongly, and prints a line for each call.
// Usage: php tour.php DIRECTORY EXTENSION

[, $directory, $kind] = $argv;
chdir($directory);
set_error_handler(fn ($level, $message) => print strtr("warning: $message", "\n", ' ') . "\n");
$class = str_starts_with($kind, 'phar') ? 'Phar' : 'PharData';
$path = getcwd() . "/a.$kind";
$url = "phar://$path";
$archive = new $class($path);
mkdir('tree/sub', 0777, true);
file_put_contents('tree/one.txt', 'one');
file_put_contents('tree/sub/two.php', 'two');
$sorted = function (array $map) {
    ksort($map);
    return $map;
};

$calls = [
    fn () => [$archive->isBuffering(), $archive->isWritable(), $archive->hasMetadata(), file_exists($path)],
    fn () => $archive->addFromString('a.txt', 'first'),
    fn () => [$archive->getPath(), $archive->getAlias(), $archive->getModified(), $archive->isCompressed()],
    fn () => array_map($archive->isFileFormat(...), [Phar::PHAR, Phar::TAR, Phar::ZIP]),
    fn () => $archive->isFileFormat(7),
    fn () => $archive->getSignature()['hash_type'] ?? false,
    fn () => $archive['dir/b.txt'] = 'second',
    fn () => $archive->addFile('tree/one.txt', 'dir/one.txt'),
    fn () => $archive->addFile('missing.txt'),
    fn () => [$archive->addFile('data:,inline', 'inline'), $archive['inline']->getContent()],
    fn () => [$archive->addEmptyDir('empty'), $archive->getModified()],
    fn () => $archive->addEmptyDir('a.txt'),
    fn () => $archive->addFromString('x//y', ''),
    fn () => $archive->addFromString('x/../y', ''),
    fn () => $archive->addFromString('.phar/x', ''),
    fn () => $archive->addFromString("nul\0", ''),
    fn () => $archive->addFromString([], ''),
    fn () => $archive->addFromString('a'),
    fn () => $archive['.phar/stub.php'] = '',
    fn () => $archive['missing'],
    fn () => [isset($archive['dir']), isset($archive['dir/b.txt']), isset($archive['nope']), count($archive)],
    fn () => $sorted($archive->buildFromDirectory('tree', '/\.php$/')),
    fn () => $sorted($archive->buildFromDirectory('tree')),
    fn () => $archive->buildFromDirectory('missing'),
    fn () => $archive->buildFromDirectory('tree', 'no delimiters'),
    fn () => $archive->buildFromIterator(new ArrayIterator(['named' => 'tree/one.txt'])),
    fn () => $archive->buildFromIterator(new ArrayIterator(['stream' => fopen('tree/one.txt', 'r')])),
    fn () => $archive->buildFromIterator(new ArrayIterator(['tree/one.txt'])),
    fn () => $archive->buildFromIterator(new ArrayIterator(['x' => 1.5])),
    fn () => $archive->buildFromIterator(new ArrayIterator([new SplFileInfo('tree/one.txt')])),
    fn () => $archive->buildFromIterator(new FilesystemIterator('tree/sub'), 'tree'),
    fn () => $archive->buildFromIterator([]),
    fn () => array_keys(iterator_to_array(new RecursiveIteratorIterator(new $class($path)))),
    fn () => array_keys(iterator_to_array(new $class("$url/dir"))),
    fn () => [$archive['a.txt']->getContent(), $archive['a.txt']->getSize(), $archive['a.txt']->getPathname()],
    fn () => [$archive['dir']->isDir(), decoct($archive['empty']->getPerms()), $archive['dir']::class],
    fn () => $archive['dir']->getContent(),
    fn () => $archive['dir']->chmod(0700),
    fn () => [$archive['a.txt']->chmod(0751), decoct(fileperms("$url/a.txt"))],
    fn () => [$archive['a.txt']->setMetadata([1]), $archive['a.txt']->getMetadata(), $archive['a.txt']->delMetadata()],
    fn () => [$archive->setMetadata('note'), $archive->getMetadata(), $archive->delMetadata(), $archive->getMetadata()],
    fn () => [$archive['a.txt']->compress(Phar::GZ), $archive['a.txt']->isCompressed(Phar::GZ)],
    fn () => [$archive['a.txt']->decompress(), $archive['a.txt']->isCompressed(), $archive['a.txt']->getContent()],
    fn () => $archive->compressFiles(5),
    fn () => [$archive->copy('dir/b.txt', 'copy.txt'), file_get_contents("$url/copy.txt")],
    fn () => $archive->copy('dir/b.txt', 'copy.txt'),
    fn () => $archive->copy('missing', 'other'),
    fn () => [$archive->delete('copy.txt'), $archive->getModified()],
    fn () => $archive->delete('missing'),
    fn () => $archive->setStub('no halt'),
    fn () => $archive->setStub('<?php __HALT_COMPILER();', 5),
    fn () => [$archive->setStub('<?php __HALT_COMPILER(); cut'), $archive->getStub()],
    fn () => [$archive->setAlias('tour'), file_get_contents('phar://tour/a.txt')],
    fn () => $archive->setAlias('not/valid'),
    fn () => $archive->setSignatureAlgorithm(99),
    fn () => [$archive->setSignatureAlgorithm(Phar::SHA512), $archive->getSignature()['hash_type']],
    // The built-in extension cannot write to a data archive through URLs.
    ...($class === 'PharData' ? [] : [
        fn () => [file_put_contents("$url/new/file", 'written'), file_get_contents("$url/new/../new/file")],
        fn () => [is_resource($open = fopen("$url/open", 'w')), file_exists("$url/open"), fclose($open)],
        fn () => [Phar::mount("$url/m", 'tree/one.txt'), unlink("$url/m"), file_exists("$url/m")],
        fn () => [rename("$url/new/file", "$url/moved"), unlink("$url/moved"), file_exists("$url/moved")],
        fn () => [mkdir("$url/made"), mkdir("$url/made"), rmdir("$url/made"), rmdir("$url/dir")],
    ]),
    fn () => [fopen("$url/missing", 'r'), fopen("$url/a.txt", 'a'), fopen("$url/empty", 'r'), unlink("$url/missing")],
    fn () => [scandir("$url/dir"), filesize("$url/dir/b.txt"), filetype("$url/dir"), is_link("$url/a.txt")],
    fn () => [$file = fopen("$url/dir/b.txt", 'r'), fseek($file, 2), fread($file, 9), feof($file)][2],
    fn () => [$archive->extractTo('out', ['a.txt', 'dir/']), scandir('out'), scandir('out/dir')],
    fn () => $archive->extractTo('out', 'a.txt'),
    fn () => $archive->extractTo('out', 'missing'),
    fn () => $archive->extractTo('tree/one.txt'),
    // It cannot convert a zip that has a directory entry either.
    fn () => $archive->offsetUnset('empty'),
    fn () => $archive->compress(Phar::GZ)->getPath(),
    fn () => $archive->convertToData(Phar::ZIP, Phar::NONE, 'data.zip')->getPath(),
    fn () => $archive->convertToData(Phar::ZIP, Phar::GZ),
    fn () => $archive->convertToExecutable(Phar::TAR, Phar::NONE, 'tar2'),
    fn () => new $class('no-extension'),
    fn () => new $class("missing/a.$kind"),
    fn () => Phar::loadPhar('missing.phar'),
    fn () => new PharFileInfo('phar://' . getcwd() . '/missing.phar/a'),
    fn () => Phar::mount('phar://missing.phar/a', 'tree'),
    fn () => Phar::unlinkArchive($path),
    fn () => array_map(Phar::isValidPharFilename(...), ['b.phar', 'b.tar', '.phar', 'b.phar.gz', 'no/b.phar']),
    fn () => [ini_set('phar.readonly', '1'), Phar::canWrite(), $archive->isWritable()],
    fn () => $archive['late'] = 'x',
    fn () => $archive->addFromString('later', 'x'),
];
foreach ($calls as $call) {
    try {
        echo json_encode($call(), JSON_UNESCAPED_SLASHES), "\n";
    } catch (Throwable $thrown) {
        echo $thrown::class, ': ', $thrown->getMessage(), "\n";
    }
}
