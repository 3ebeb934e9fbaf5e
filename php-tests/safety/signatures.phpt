--TEST--
Key signatures, phar.require_hash and phar.readonly
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

[$private, $public] = key_pair();
$phar = make_archive('a.phar', ['f' => 'x']);
copy('a.phar', 'hashed.phar');
attempt('bad private key', fn () => $phar->setSignatureAlgorithm(Phar::OPENSSL, 'not a key'));
$phar->setSignatureAlgorithm(Phar::OPENSSL_SHA256, $private);
chmod('a.phar', 0755);
$phar['later'] = 'signed again';
foreach (['right' => $public, 'wrong' => key_pair()[1], 'broken' => 'text', 'no' => null] as $name => $key) {
    copy('a.phar', "$name.phar");
    $key && file_put_contents("$name.phar.pubkey", $key);
    attempt("$name key", fn () => count(new Phar("$name.phar")));
}
attempt('changed without the private key', fn () => (new Phar('right.phar'))->addFromString('x', ''));
show('unchanged', [md5_file('right.phar') === md5_file('a.phar'), count(new Phar('right.phar'))]);
file_put_contents('hashed.phar.pubkey', $public);
attempt('hash in the place of a key signature', fn () => new Phar('hashed.phar'));

shell('mkdir .phar; echo "<?php __HALT_COMPILER();" >.phar/stub.php; tar -cf unsigned.phar.tar .phar');
attempt('unsigned', fn () => new Phar('unsigned.phar.tar'));
show('allowed', run(pharox_php('-d', 'phar.require_hash=0', '-r', 'echo json_encode((new Phar("unsigned.phar.tar"))->getSignature());')));
$loosen = 'echo json_encode([ini_set("phar.readonly", "0"), ini_set("phar.require_hash", "0"), Phar::canWrite(), file_put_contents("phar://data.tar/f", "x")]);';
show('a script cannot loosen', run(pharox_php('-d', 'phar.readonly=1', '-r', $loosen)));
?>
--EXPECT--
bad private key: PharException: phar error: unable to write signature: unable to process private key
right key: 2
wrong key: UnexpectedValueException: phar "~/wrong.phar" openssl signature could not be verified: broken openssl signature
broken key: UnexpectedValueException: phar "~/broken.phar" openssl signature could not be verified: openssl signature could not be processed
no key: UnexpectedValueException: phar "~/no.phar" openssl signature could not be verified: openssl public key could not be read
changed without the private key: PharException: phar error: unable to write signature: unable to process private key
unchanged: [true,2]
hash in the place of a key signature: UnexpectedValueException: phar "~/hashed.phar" SHA256 signature could not be verified: openssl public key found, but the signature does not use openssl
unsigned: UnexpectedValueException: tar-based phar "~/unsigned.phar.tar" does not have a signature
allowed: false
a script cannot loosen: [false,false,false,1]
