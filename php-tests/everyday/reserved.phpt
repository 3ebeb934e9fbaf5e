--TEST--
Files that a program reserved, deleted or received with faults, and what it gives to be added
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

shell('touch a.tar b.zip c.phar d.tar no-extension download.tar.gz');
foreach (['a.tar', 'b.zip', 'c.phar', 'no-extension'] as $path) {
    make_archive($path, ['f' => 'text']);
    show($path, [(new Pharox\Reader($path))->getFormat(), file_get_contents("phar://$path/f")]);
}
show('through a URL', [file_put_contents('phar://d.tar/f', 'text'), trim(shell('tar -tf d.tar'))]);
attempt('extracting no bytes', fn () => (new PharData('download.tar.gz'))->extractTo('out'));
attempt('converting no bytes', fn () => (new PharData('download.tar.gz'))->decompress());
attempt('reading no bytes', fn () => file_get_contents('phar://download.tar.gz/f'));
show('the command', execute([getenv('PHAROX_COMMAND'), 'extract', 'download.tar.gz', 'out'])[0]);

shell('cat a.tar d.tar >joined.tar; (cat b.zip; echo "<!-- footer -->") >footer.zip');
show('bytes after a zip', file_get_contents('phar://footer.zip/f'));
attempt('adding to two joined tars', fn () => (new PharData('joined.tar'))->addFromString('g', ''));
show('verifying them', execute([getenv('PHAROX_COMMAND'), 'verify', 'joined.tar'])[0]);

mkdir('gone');
make_archive('gone/a.zip', ['d/e/f' => 'deep', 'g' => 'top']);
$zip = new PharData('gone/a.zip');
shell('rm -r gone');
show('deleted', array_map(fn ($entry) => $entry->getContent(), iterator_to_array(new RecursiveIteratorIterator($zip), false)));

$tar = new PharData('built.tar');
array_map($tar->addEmptyDir(...), ['/', './', '/docs']);
$tar->buildFromIterator(new ArrayIterator([new class ('a.tar') extends SplFileInfo {
    public function getMTime(): int
    {
        return 1_500_000_000;
    }
}]), '.');
show('the root, and a chosen date', [trim(shell('tar -tf built.tar | xargs')), $tar['a.tar']->getMTime()]);
?>
--EXPECT--
a.tar: [2,"text"]
b.zip: [3,"text"]
c.phar: [1,"text"]
no-extension: [2,"text"]
through a URL: [4,"f"]
extracting no bytes: UnexpectedValueException: internal corruption of phar "~/download.tar.gz" (truncated entry)
converting no bytes: UnexpectedValueException: internal corruption of phar "~/download.tar.gz" (truncated entry)
reading no bytes warns: file_get_contents(phar://download.tar.gz/f): Failed to open stream: internal corruption of phar "~/download.tar.gz" (truncated entry)
reading no bytes: false
the command: 1
bytes after a zip: text
adding to two joined tars: PharException: phar error: "~/joined.tar" is a corrupted tar file (more members follow the zeros at byte 1024; tar --ignore-zeros reads them)
verifying them: 1
deleted: ["deep","top"]
the root, and a chosen date: ["docs/ a.tar",1500000000]
