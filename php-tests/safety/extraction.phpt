--TEST--
What extraction skips or refuses is told in a warning or an exception
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/trees.php';

python(<<<'PY'
    for path, members in {"skipped": [("link", b"2"), ("pipe", b"6")], "through": [("link/file", b"0")], "hard": [("hard", b"1")]}.items():
        with tarfile.open(path + ".tar", "w") as tar:
            for name, kind in members:
                info = tarfile.TarInfo(name)
                info.type, info.linkname = kind, "../outside"
                tar.addfile(info)
    PY);
attempt('skipped', fn () => (new PharData('skipped.tar'))->extractTo('out'));
shell('mkdir outside; ln -s ../outside out/link');
attempt('link that was there', fn () => (new PharData('through.tar'))->extractTo('out'));
attempt('hard link', fn () => new PharData('hard.tar'));

shell('ln -s b a; ln -s a b; tar -cf loop.tar a b');
attempt('loop', fn () => file_get_contents('phar://loop.tar/a'));
?>
--EXPECT--
skipped warns: PharData::extractTo(): Skipped "link": it is a link that leads outside the destination
skipped warns: PharData::extractTo(): Skipped "pipe": it is a device or a FIFO
skipped: true
link that was there: PharException: Extraction from phar "~/through.tar" failed: Cannot extract "link/file" to "out/link/file", a link in the destination leads outside it
hard link: UnexpectedValueException: phar error: "~/hard.tar" is a corrupted tar file - hard link to non-existent file "../outside"
loop warns: file_get_contents(phar://loop.tar/a): Failed to open stream: phar error: "a" is not a file in phar "~/loop.tar"
loop: false
