--TEST--
Nothing is written outside the destination, by any way out
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/trees.php';

/** Each member is a name, a tar type and a link target. */
function extract_members(string $label, array $members, string $setUp = ':'): void
{
    shell("rm -rf site; mkdir -p site/out site/outside; echo intact >site/outside/file; cd site/out; $setUp");
    python('with tarfile.open("' . ($path = uniqid() . '.tar') . '", "w") as tar:
        for name, kind, target in ' . json_encode($members, JSON_UNESCAPED_SLASHES) . ':
            info = tarfile.TarInfo(name)
            info.type, info.linkname, info.mode = kind.encode(), target, 0o6755
            tar.addfile(info)');
    attempt($label, function () use ($path) {
        (new PharData($path))->extractTo('site/out', null, true);
        return trim(shell('cd site/out; find . -mindepth 1 -printf "%P:%y%m\n" | sort | xargs'));
    });
    if (shell('cd site; ls -A . outside | xargs; cat outside/file') !== ".: out outside outside: file\nintact\n") {
        echo "ESCAPED\n";
    }
}

$outside = SCRATCH . '/site/outside';
extract_members('parent directory', [['../outside/file', '0', ''], ['a/../../../b', '0', '']]);
extract_members('absolute name', [['/absolute', '0', '']]);
extract_members('absolute link, then a file through it', [['link', '2', $outside], ['link/file', '0', '']]);
extract_members('relative link', [['d/link', '2', '../../outside'], ['d/fine', '2', '../d']]);
extract_members('chain of links', [['here', '2', '.'], ['up', '2', 'here/..'], ['later', '2', 'missing/..']]);
extract_members('link that was there', [['link/file', '0', '']], 'ln -s ../outside link');
extract_members('link onto a link that was there', [['new', '2', 'link/file']], 'ln -s ../outside link');
extract_members('file over a link that was there', [['link', '0', '']], 'ln -s ../outside/file link');
extract_members('file over a hard link that was there', [['hard', '0', '']], 'ln ../outside/file hard');
extract_members('link inside that was there', [['link/file', '0', '']], 'mkdir real; ln -s real link');
extract_members('hard link', [['hard', '1', "$outside/file"]]);
extract_members('devices', [['device', '3', ''], ['pipe', '6', '']]);

shell('ln -s b a; ln -s a b; tar -cf loop.tar a b');
attempt('loop', fn () => file_get_contents('phar://loop.tar/a'));
?>
--EXPECTF--
parent directory: b:f755 outside/file:f755 outside:d755
absolute name: absolute:f755
absolute link, then a file through it warns: PharData::extractTo(): Skipped "link": it is a link that leads outside the destination
absolute link, then a file through it: link/file:f755 link:d755
relative link warns: PharData::extractTo(): Skipped "d/link": it is a link that leads outside the destination
relative link: d/fine:l777 d:d755
chain of links warns: PharData::extractTo(): Skipped "up": it is a link that leads outside the destination
chain of links warns: PharData::extractTo(): Skipped "later": it is a link that leads outside the destination
chain of links: here:l777
link that was there: PharException: Extraction from phar "%s" failed: Cannot extract "link/file" to "site/out/link/file", a link in the destination leads outside it
link onto a link that was there warns: PharData::extractTo(): Skipped "new": it is a link that leads outside the destination
link onto a link that was there: link:l777
file over a link that was there: link:f755
file over a hard link that was there: hard:f755
link inside that was there: link:l777 real/file:f755 real:d755
hard link: UnexpectedValueException: phar error: "%s" is a corrupted tar file - hard link to non-existent file "~/site/outside/file"
devices warns: PharData::extractTo(): Skipped "device": it is a device or a FIFO
devices warns: PharData::extractTo(): Skipped "pipe": it is a device or a FIFO
devices: %S
loop warns: file_get_contents(phar://loop.tar/a): Failed to open stream: phar error: "a" is not a file in phar "~/loop.tar"
loop: false
