--TEST--
Compression, signatures, keys and metadata, as the built-in extension reads them
--FILE--
<?php
require __DIR__ . '/../support/build.php';

write_files(['index.php' => '<?php echo "runs";']);
$describe = fn () => ask_built_in('app.phar', '$phar->getSignature()["hash_type"], " ", (int) $phar->isCompressed(), (int) $phar["index.php"]->isCompressed(Phar::GZ), (int) $phar["index.php"]->isCompressed(Phar::BZ2)');
foreach ([[], ['algorithm' => 'md5', 'compression' => 'GZ'], ['algorithm' => 'SHA1', 'compression' => 'BZ2'], ['algorithm' => 'SHA256']] as $settings) {
    build_with($settings);
    show($describe(), run(built_in_php('app.phar')));
}

shell('openssl genrsa -aes256 -passout pass:secret -out key.pem 2048 2>&1');
$signed = ['algorithm' => 'OPENSSL', 'key' => 'key.pem'];
build_with($signed + ['key-pass' => 'secret']);
show($describe(), [run(built_in_php('app.phar')), names_in('app.phar')]);
$before = sha1_file('app.phar');
refusal($signed + ['key-pass' => 'wrong']);
refusal($signed + ['key-pass' => true]);
refusal(['key' => 'index.php'] + $signed);
show('the previous phar stays', $before === sha1_file('app.phar'));
putenv('PHAROX_KEY_PASSPHRASE=secret');
build_with(['algorithm' => 'OPENSSL_SHA256', 'key-pass' => true] + $signed);
transcript('verify', 'app.phar');
write_json('box.json', ['output' => 'app.phar', 'directories' => []]);
transcript('build');
unlink('app.phar.pubkey');

write_files(['vendor/autoload.php' => '<?php echo "noise"; class Facts { static function all() { return ["from" => "PHP"]; } }']);
foreach ([['a' => [1, 2.5, null, true], 'é' => ['b' => 'c']], 'Facts::all', 'production', 'two words'] as $metadata) {
    build_with(compact('metadata'));
    show('metadata', ask_built_in('app.phar', 'serialize($phar->getMetadata())'));
}
?>
--EXPECT--
SHA-512 000: runs
MD5 010: runs
SHA-1 001: runs
SHA-256 000: runs
OpenSSL 000: ["runs","index.php"]
[1] error: the key "~/key.pem" does not open with this passphrase
hint: check the passphrase
[1] error: the key "~/key.pem" is encrypted
hint: set PHAROX_KEY_PASSPHRASE or "key-pass"
[1] error: the key "~/index.php" is not a PEM private key
hint: make one with: openssl genrsa
the previous phar stays: true
$ pharox verify app.phar
app.phar matches its OpenSSL_SHA256 signature
$ pharox build
warning: the phar is not signed with a key, so Pharox refuses it while "~/app.phar.pubkey" is beside it
Built app.phar: 1 file, SIZE
metadata: a:2:{s:1:"a";a:4:{i:0;i:1;i:1;d:2.5;i:2;N;i:3;b:1;}s:2:"é";O:8:"stdClass":1:{s:1:"b";s:1:"c";}}
metadata: a:1:{s:4:"from";s:3:"PHP";}
metadata: s:10:"production";
metadata: s:9:"two words";
