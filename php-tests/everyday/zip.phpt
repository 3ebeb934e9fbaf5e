--TEST--
Zip files from Info-ZIP, bsdtar, Python and git extract as unzip extracts them
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/trees.php';

sample_tree('mkdir empty; chmod 750 empty; chmod 755 a; chmod 600 b; ln -s a link; seq 9999 >größe; touch "what?"');
shell('touch -d @1580608923 source/a');
$writers = [
    'Info-ZIP' => 'zip -qry a.zip source',
    'zip64' => 'zip -qry -fz a.zip source',
    'bzip2' => 'zip -qry -Z bzip2 a.zip source',
    'data descriptors' => 'zip -qr - source -x source/link | cat >a.zip',
    'no extra fields' => 'zip -qryX a.zip source',
    'bsdtar' => 'bsdtar -acf a.zip source',
    'behind a program' => 'zip -qry b.zip source; (echo "#!/bin/sh"; cat b.zip) >a.zip; zip -qA a.zip',
];
foreach ($writers as $label => $command) {
    shell("rm -f a.zip; $command");
    compare_extraction($label, 'a.zip', 'unzip -q');
}
shell('(echo "#!/bin/sh"; cat b.zip) >unadjusted.jar');
show('behind a program, offsets not adjusted', file_get_contents('phar://unadjusted.jar/source/a'));

shell('git -C source init -q; git -C source add .; git -C source -c user.name=t -c user.email=t@example.invalid commit -qm m; git -C source archive --format=zip HEAD >git.zip');
compare_extraction('git archive', 'git.zip', 'unzip -q');
show('its comment', (new PharData('git.zip'))->getMetadata() === trim(shell('git -C source rev-parse HEAD')));

python(<<<'PY'
    import zlib
    with zipfile.ZipFile("many.zip", "w") as out:
        for number in range(65600):
            out.writestr(f"f{number}", "x")
    zipfile.ZipFile("empty.zip", "w").close()
    with zipfile.ZipFile("windows.zip", "w") as out:
        for name in ["grXYe.txt", "dir\\file.txt", "short.txt"]:
            info = zipfile.ZipInfo(name)
            info.create_system = 0
            if name == "short.txt":
                real = "日本.txt".encode()
                info.extra = struct.pack("<HHBI", 0x7075, 5 + len(real), 1, zlib.crc32(name.encode())) + real
            out.writestr(info, "x")
    data = open("windows.zip", "rb").read().replace(b"grXYe", "größe".encode("cp437"))
    open("windows.zip", "wb").write(data)
    PY);
show('counts', [count(new PharData('many.zip')), count(new PharData('empty.zip'))]);
show('names from Windows', array_keys(contents_of('phar://windows.zip')));

shell('zip -qP secret encrypted.zip source/a; tar -cJf a.txz source/a; tar --zstd -cf a.tzst source/a');
foreach (['encrypted.zip', 'a.txz', 'a.tzst'] as $path) {
    attempt($path, fn () => new PharData($path));
}
?>
--EXPECT--
Info-ZIP: same 7
zip64: same 7
bzip2: same 7
data descriptors: same 6
no extra fields: same 7
bsdtar: same 7
behind a program: same 7
behind a program, offsets not adjusted: one

git archive: same 5
its comment: true
counts: [65600,0]
names from Windows: ["dir/file.txt","größe.txt","日本.txt"]
encrypted.zip: UnexpectedValueException: phar error: Cannot process encrypted zip files in zip-based phar "~/encrypted.zip"
a.txz: UnexpectedValueException: phar error: archive "~/a.txz": xz compression is not supported
a.tzst: UnexpectedValueException: phar error: archive "~/a.tzst": zstd compression is not supported
