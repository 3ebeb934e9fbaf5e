--TEST--
Tar files from GNU tar, bsdtar, Python and git extract as GNU tar extracts them
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/trees.php';

sample_tree('mkdir -p empty d/e; chmod 700 empty; chmod 755 a; chmod 444 b; echo in >d/f; ln -s a to-file; ln -s d to-dir; ln -s ../../a d/e/up; ln a hard');
foreach (['v7', 'oldgnu', 'gnu', 'ustar', 'pax'] as $format) {
    shell("tar -H $format -cf $format.tar source");
    compare_extraction($format, "$format.tar");
}
shell('tar -C source -czf dot.tgz .; tar -V label -g snapshot -cjf download source');
compare_extraction('of the current directory', 'dot.tgz');
compare_extraction('labelled and incremental, without an extension', 'download');
show('through URLs', [file_get_contents('phar://dot.tgz/to-dir/e/up'), is_link('phar://dot.tgz/to-file'), file_get_contents('phar://download/source/hard')]);

foreach (['gzip', 'bzip2'] as $tool) {
    shell("(head -c 1536 gnu.tar | $tool; tail -c +1537 gnu.tar | $tool) >$tool.tar.x");
    compare_extraction("two $tool streams", "$tool.tar.x");
}
shell('(gzip <gnu.tar; head -c 700 /dev/zero) >padded.tgz; cp gnu.tar named-wrongly.zip');
compare_extraction('zero padding', 'padded.tgz');
compare_extraction('named wrongly', 'named-wrongly.zip');

$long = str_repeat('n', 120);
sample_tree("mkdir -p $long/$long; echo 1 >$long/$long/$long.a; echo 2 >$long.b; ln -s $long/$long/$long.a link; ln $long.b $long.c
    touch größe 日本 'what?' 'st*r' 'back\\slash' $'line\\nend' $'latin\\xe9' ' ' BZh9");
shell('touch -d @-86400 source/a; touch -d @9000000000 source/b');
foreach (['tar -H gnu', 'tar -H pax', 'bsdtar --format pax', 'bsdtar --format gnutar'] as $tool) {
    shell("rm -f names.tar; $tool -C source -cf names.tar . 2>/dev/null");
    compare_extraction("names, $tool", 'names.tar', 'tar --warning=none --delay-directory-restore -xpf');
}
show('names through URLs', array_keys(contents_of('phar://names.tar')) === array_keys(contents_of('want')));

sample_tree('truncate -s 3M holes; for at in $(seq 1 30); do echo $at | dd of=holes bs=64k seek=$at conv=notrunc status=none; done; truncate -s 1M void');
foreach (['-H gnu', '-H pax --sparse-version=0.0', '-H pax --sparse-version=0.1', '-H pax --sparse-version=1.0'] as $options) {
    shell("rm -f sparse.tar; tar -S $options -cf sparse.tar source");
    compare_extraction("sparse $options", 'sparse.tar');
}
show('holes', [filesize('sparse.tar') < 1 << 20, stat('got/source/void')['blocks'], md5_file('phar://sparse.tar/source/holes') === md5_file('source/holes')]);

sample_tree();
shell('git -C source init -q; git -C source add .; git -C source -c user.name=t -c user.email=t@example.invalid commit -qm m; git -C source archive --prefix=p/ HEAD >git.tar');
// Git stores directories as 0775, and the umask applies to those.
umask(0002);
compare_extraction('git archive', 'git.tar');
umask(0022);
python(<<<'PY'
    with tarfile.open("python.tar", "w") as tar:
        for name, text in [("größe.txt", b"1"), ("twice", b"old"), ("twice", b"new")]:
            info = tarfile.TarInfo(name)
            info.size, info.mtime = len(text), 1580608922.5
            tar.addfile(info, io.BytesIO(text))
    tarfile.open("empty.tar", "w").close()
    PY);
compare_extraction('Python', 'python.tar');
show('no entries', count(new PharData('empty.tar')));
?>
--EXPECT--
v7: same 11
oldgnu: same 11
gnu: same 11
ustar: same 11
pax: same 11
of the current directory: same 10
labelled and incremental, without an extension: same 11
through URLs: ["one\n",true,"one\n"]
two gzip streams: same 11
two bzip2 streams: same 11
zero padding: same 11
named wrongly: same 11
names, tar -H gnu: same 17
names, tar -H pax: same 17
names, bsdtar --format pax: same 17
names, bsdtar --format gnutar: same 17
names through URLs: true
sparse -H gnu: same 5
sparse -H pax --sparse-version=0.0: same 5
sparse -H pax --sparse-version=0.1: same 5
sparse -H pax --sparse-version=1.0: same 5
holes: [true,0,true]
git archive: same 3
Python: same 2
no entries: 0
