--TEST--
Reader inspects an archive without running, registering or trusting it
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

use Pharox\Reader;

[$private, $public] = key_pair();
putenv('SOURCE_DATE_EPOCH=1600000000');
$phar = make_archive('source.phar', ['a.txt' => 'text', 'object' => '']);
$phar->setStub('<?php /* Phar::mapPhar("comment"); */ echo "ran"; \Phar::mapPhar( \'mapped\' ); __HALT_COMPILER();');
$phar->setAlias('stored');
$phar->setMetadata(['version' => 2]);
$phar['object']->setMetadata([new stdClass()]);
$phar->setSignatureAlgorithm(Phar::OPENSSL_SHA512, $private);
copy('source.phar', 'upload.jpg');
$phar->setAlias('other');

$reader = new Reader('upload.jpg');
show('archive', [$reader->getFormat() === Phar::PHAR, $reader->getCompression(), $reader->getStub() === $phar->getStub(), $reader->getSignature()['hash_type']]);
show('aliases', [$reader->getAlias(), $reader->getMappedAlias(), file_exists('phar://stored/a.txt')]);
show('entry', $reader->getEntries()[0]);
show('contents', [$reader->getContent('a.txt'), $reader->getMetadata(), $reader->getMetadata('a.txt')]);
attempt('objects', fn () => $reader->getMetadata('object'));
attempt('missing', fn () => $reader->getContent('nope'));
show('verified', [$reader->verify($public), $reader->verify(key_pair()[1]), $reader->verify()]);
attempt('not a key', fn () => $reader->verify('text'));

file_put_contents('altered', str_replace('text', 'TEXT', file_get_contents('upload.jpg')));
make_archive('hashed.phar', ['f' => '']);
make_archive('plain.tar', ['f' => '']);
show('others', [(new Reader('altered'))->verify($public), (new Reader('hashed.phar'))->verify(), (new Reader('hashed.phar'))->verify($public), (new Reader('plain.tar'))->verify()]);
show('no alias', [(new Reader('hashed.phar'))->getMappedAlias(), (new Reader('plain.tar'))->getStub()]);
attempt('no file', fn () => new Reader('nope.phar'));
?>
--EXPECT--
archive: [true,0,true,"OpenSSL_SHA512"]
aliases: ["stored","mapped",false]
entry: {"name":"a.txt","type":"file","size":4,"compressedSize":4,"compression":0,"crc32":999008199,"permissions":420,"modified":1600000000,"linkTarget":null}
contents: ["text",{"version":2},null]
objects: PharException: phar error: metadata in phar "~/upload.jpg" holds objects
missing: PharException: phar error: "nope" is not a file in phar "~/upload.jpg"
verified: [true,false,false]
not a key: PharException: phar "~/upload.jpg" openssl signature could not be verified: openssl signature could not be processed
others: [false,true,false,false]
no alias: [null,null]
no file: PharException: unable to open phar for reading "nope.phar"
