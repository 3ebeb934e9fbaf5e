--TEST--
create(), createDirectory(), directories as arrays, plainer names and filtered extraction
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

write_files(['index.php' => '<?php echo "ran";', 'docs/readme.txt' => 'read me'], 'source');
touch('source/index.php', 1234567890);
$phar = Phar::create('app.phar', 'source');
show('created', [run(pharox_php('app.phar')), array_map('basename', array_keys(iterator_to_array($phar))), PharData::create('app.zip', 'source')::class]);

$directory = $phar->createDirectory('foo');
$directory['file'] = 'content';
$directory->createDirectory('bar')['inner'] = 'deep';
$phar['docs']['notes.txt'] = 'nested';
$phar['path']['to']['file'] = 'made on the way';
unset($phar['docs']['readme.txt']);
show('nested', array_diff_key(contents_of('phar://app.phar'), ['index.php' => true]));
show('read', [$phar['foo']['bar']['inner']->getContent(), isset($phar['foo']['file']), isset($phar['foo']['nope']['deeper']), isset($phar['index.php']['x'])]);
attempt('missing directory', fn () => $phar['nope']['file']);
attempt('not a directory', fn () => $phar['index.php']['x'] = '');

$entry = $phar['index.php'];
show('dates', [$entry->getModificationTime(), $entry->getAccessTime(), $entry->getCreateTime()]);
$entry->chmod(0755);
$entry->compress(Phar::GZ);
$entry->setContent('<?php echo "changed";');
show('setContent', [run(pharox_php('app.phar')), decoct($entry->getPerms()), $entry->isCompressed(), $entry->uncompress(), $entry->isCompressed()]);

$phar->extractFiltered('out', fn (PharFileInfo $entry, string $name) => $entry->isFile() && str_starts_with($name, 'foo/'));
show('filtered', contents_of('out'));
ini_set('phar.readonly', '1');
attempt('read-only', fn () => $entry->setContent(''));
attempt('read-only', fn () => $directory['x'] = '');
?>
--EXPECT--
created: ["ran",["docs","index.php"],"PharData"]
nested: {"docs/notes.txt":"nested","foo/bar/inner":"deep","foo/file":"content","path/to/file":"made on the way"}
read: ["deep",true,false,false]
missing directory: BadMethodCallException: Entry nope does not exist
not a directory: BadMethodCallException: Phar entry "index.php" is not a directory
dates: [1234567890,1234567890,1234567890]
setContent: ["changed","100755",true,true,false]
filtered: {"foo/bar/inner":"deep","foo/file":"content"}
read-only: BadMethodCallException: Write operations disabled by the php.ini setting phar.readonly
read-only: BadMethodCallException: Write operations disabled by the php.ini setting phar.readonly
