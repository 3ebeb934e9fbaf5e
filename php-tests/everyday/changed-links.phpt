--TEST--
Once Pharox has replaced or removed a link, PHP no longer follows the old one
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

write_files(['tree/1/version' => 'one', 'tree/2/version' => 'second']);
foreach ([1, 2] as $release) {
    shell("ln -sfn $release tree/current; tar -C tree -cf $release.tar .");
    (new PharData("$release.tar"))->extractTo('out', null, true);
    show('extracted', [file_get_contents('out/current/version'), filesize('out/current/version')]);
}

symlink('1.tar', 'link.tar');
show('linked', (bool) fopen('link.tar', 'r'));
Phar::unlinkArchive('link.tar');
show('unlinked', [file_exists('link.tar'), (bool) @fopen('link.tar', 'r')]);
?>
--EXPECT--
extracted: ["one",3]
extracted: ["second",6]
linked: true
unlinked: [false,false]
