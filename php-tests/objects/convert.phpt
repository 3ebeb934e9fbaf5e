--TEST--
Conversion keeps contents, attributes and metadata, and refuses what a format cannot hold
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$phar = make_archive('app.v1.phar', ['main.php' => '<?php echo "ran";'], 'main.php');
$phar['main.php']->setMetadata('note');
$phar['main.php']->chmod(0700);
touch('phar://app.v1.phar/main.php', 1234567891);
$phar->addEmptyDir('empty');
$phar->compressFiles(Phar::BZ2);
$copy = $phar;
foreach ([Phar::ZIP, Phar::TAR] as $format) {
    $copy = $copy->convertToData($format);
    copy($copy->getPath(), "reread$format.x");
    $main = (new PharData("reread$format.x"))['main.php'];
    show(basename($copy->getPath()), [strlen($main->getContent()), $main->getMetadata(), decoct($main->getPerms()), $main->getMTime(), $copy['empty']->isDir()]);
}
show('compress() keeps the stub', run(pharox_php($phar->compress(Phar::GZ)->getPath())));
attempt('target exists', fn () => $phar->compress(Phar::GZ));

shell('mkdir -p s/d; echo in >s/d/f; ln -s d/f s/file; ln -s d s/dir; tar -C s -cf links.tar .; ln -s nowhere s/dangling; tar -C s -cf dangling.tar .');
show('links become files', contents_of('phar://' . (new PharData('links.tar'))->convertToExecutable(Phar::PHAR)->getPath()));
attempt('dangling link', fn () => (new PharData('dangling.tar'))->convertToExecutable(Phar::PHAR));
(new PharData('dangling.tar'))->convertToData(Phar::ZIP);
shell('unzip -q dangling.zip -d out');
show('zip keeps links', [link_target('out/dangling'), file_exists('dangling.phar')]);
attempt('zip comment', fn () => (new PharData('dangling.zip'))->setMetadata(str_repeat('x', 70_000)));
?>
--EXPECT--
app.v1.zip: [17,"note","100700",1234567891,true]
app.v1.tar: [17,"note","100700",1234567891,true]
compress() keeps the stub: ran
target exists: BadMethodCallException: Unable to add newly converted phar "~/app.v1.phar.gz" to the list of phars, a phar with that name already exists
links become files: {"d/f":"in\n","dir/f":"in\n","file":"in\n"}
dangling link: BadMethodCallException: phar error: archive "~/dangling.phar": the phar format cannot hold "dangling": it is a link that leads to no file
zip keeps links: ["nowhere",false]
zip comment: PharException: phar error: archive "~/dangling.zip": the zip format cannot hold "the archive's metadata": metadata is limited to 65,535 bytes
