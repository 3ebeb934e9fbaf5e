--TEST--
Names, dates and modes are stored as given, or refused
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/trees.php';

$names = [str_repeat('n', 180), str_repeat('d/', 70) . 'file', 'what?.txt', 'st*r', 'back\\slash', "latin\xe9", '日本'];
sort($names, SORT_STRING);
foreach (['tar', 'zip'] as $kind) {
    make_archive("names.$kind", array_fill_keys($names, 'x'));
    copy("names.$kind", "reread.$kind");
    show("$kind names", array_keys(contents_of("phar://reread.$kind")) === $names);
}
shell('mkdir out; tar -C out -xf names.tar');
show('GNU tar agrees', array_keys(contents_of('out')) === $names);
file_put_contents('phar://names.tar/by-url?x', 'x');
show('question mark in a URL', str_contains(shell('tar -tf names.tar'), 'by-url?x'));

$phar = new Phar('names.phar');
foreach (['what?.txt', './dot', 'st*r', "latin\xe9", 'a/../b', str_repeat('n', 4097)] as $name) {
    attempt(substr($name, 0, 9), fn () => $phar->addFromString($name, 'x') ?? 'stored');
}
show('stored', scandir('phar://names.phar'));

sample_tree('chmod 751 a; mkdir d; echo in >d/f; ln -s a link; ln -s d linked; ln -s .. d/loop');
shell('touch -d @1580608923 source/b');
foreach (['Phar' => ['phar'], 'PharData' => ['tar', 'zip']] as $class => $kinds) {
    foreach ($kinds as $kind) {
        $archive = $class::create("tree.$kind", 'source');
        $archive->addFile('source/b', 'added');
        $archive->buildFromIterator(new ArrayIterator(['iterated' => 'source/a']));
        run(pharox_php('-r', "(new $class('tree.$kind'))->extractTo('$kind');"));
        $describe = fn ($name) => sprintf('%s %o %d', $name, fileperms("$kind/$name") & 0777, filemtime("$kind/$name") - SAMPLE_DATE);
        show($kind, implode(', ', array_map($describe, array_keys(contents_of($kind)))));
    }
}

shell('mkfifo source/pipe; ln source/a source/hard; tar --owner=someone:7 -cf kept.tar source');
$listing = fn () => shell('tar --full-time -tvf kept.tar --exclude=new');
$before = $listing();
(new PharData('kept.tar'))->addFromString('new', '');
show('a rewritten tar keeps the rest', preg_replace('/ +/', ' ', $listing()) === preg_replace('/ +/', ' ', $before));
?>
--EXPECTF--
tar names: true
zip names: true
GNU tar agrees: true
question mark in a URL: true
what?.txt: stored
./dot: stored
st*r: BadMethodCallException: Entry st*r does not exist and cannot be created: phar error: invalid path "st*r" contains star
latin%s: BadMethodCallException: Entry latin%s does not exist and cannot be created: phar error: invalid path "latin%s" contains illegal character
a/../b: BadMethodCallException: Entry a/../b does not exist and cannot be created: phar error: invalid path "a/../b" contains upper directory reference
nnnnnnnnn: BadMethodCallException: Entry %s does not exist and cannot be created: phar error: a name is longer than the fixed limit of 4096 bytes
stored: ["dot","what?.txt"]
phar: a 751 0, added 644 1, b 644 1, d/f 644 0, iterated 751 0, link 751 0, linked/f 644 0
tar: a 751 0, added 644 1, b 644 1, d/f 644 0, iterated 751 0, link 751 0, linked/f 644 0
zip: a 751 0, added 644 1, b 644 1, d/f 644 0, iterated 751 0, link 751 0, linked/f 644 0
a rewritten tar keeps the rest: true
