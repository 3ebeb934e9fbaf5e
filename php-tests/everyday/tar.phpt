--TEST--
Tar files from GNU tar open whatever they are called, and every entry has a URL
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/trees.php';

sample_tree('mkdir -p empty d/e; chmod 700 empty; chmod 755 a; chmod 444 b; echo in >d/f; ln -s a to-file; ln -s d to-dir; ln -s ../../a d/e/up; ln a hard');
shell('tar -C source -czf dot.tgz .; tar -V label -g snapshot -cjf download source; tar -cf named-wrongly.zip source');
compare_extraction('without an extension', 'download');
compare_extraction('named wrongly', 'named-wrongly.zip');
show('through URLs', [file_get_contents('phar://dot.tgz/to-dir/e/up'), is_link('phar://dot.tgz/to-file'), file_get_contents('phar://download/source/hard')]);
shell('tar -C source -cf below.tar to-dir to-dir/f');
show('stored below a link', file_get_contents('phar://below.tar/to-dir/f') === "in\n");

$long = str_repeat('n', 120);
sample_tree("mkdir -p $long/$long; echo 1 >$long/$long/$long.a; echo 2 >$long.b; ln -s $long/$long/$long.a link; ln $long.b $long.c
    touch größe 日本 'what?' 'st*r' 'back\\slash' $'line\\nend' $'latin\\xe9' ' ' BZh9");
shell('tar -C source -cf names.tar .');
show('names through URLs', array_keys(contents_of('phar://names.tar')) === array_keys(contents_of('source')));

sample_tree('truncate -s 3M holes; for at in $(seq 1 30); do echo $at | dd of=holes bs=64k seek=$at conv=notrunc status=none; done');
shell('tar -S -H pax -cf sparse.tar source; tar -cf empty.tar -T /dev/null');
show('holes', md5_file('phar://sparse.tar/source/holes') === md5_file('source/holes'));
show('no entries', count(new PharData('empty.tar')));
?>
--EXPECT--
without an extension: same 11
named wrongly: same 11
through URLs: ["one\n",true,"one\n"]
stored below a link: true
names through URLs: true
holes: true
no entries: 0
