--TEST--
The command alone builds, signs, verifies and extracts in an empty root, and loads nothing from a full one
--FILE--
<?php
require __DIR__ . '/../../php-tests/support/helpers.php';

[$command] = glob(getenv('DIST') . '/pharox-*-linux-' . php_uname('m'));
write_files([
    'index.php' => '<?php /* gone */ namespace App; class Hello {} echo Hello::class;',
    'box.json' => json_encode([
        'algorithm' => 'OPENSSL_SHA256', 'key' => 'key.pem', 'key-pass' => 'secret', 'compression' => 'GZ',
        'compactors' => ['KevinGH\Box\Compactor\Php'], 'timestamp' => '2024-07-01T12:00:00Z', 'dump-autoload' => false,
    ]),
], 'root/app');
shell('openssl genrsa -aes256 -passout pass:secret -out root/app/key.pem 2048');
file_put_contents('root/other.pem', key_pair()[1]);
run(['cp', $command, 'root/pharox']);

$chroot = trim(shell('command -v chroot'));
$inside = fn ($line, ...$variables) => execute(['env', '-i', ...$variables, $chroot, 'root', '/pharox', '-d', '/app', ...explode(' ', $line)]);
show('build', $inside('build -q'));
show('verify', $inside('verify index.phar'));
show('another key', $inside('verify index.phar --key /other.pem')[0]);
show('the built-in runs it', run(built_in_php(...[...extension_options('openssl'), 'root/app/index.phar'])));
show('extract', [$inside('extract -q index.phar /out'), trim(substr(file_get_contents('root/out/index.php'), 6))]);
show('scope', [$inside('scope -q -p Acme -o /scoped index.php'), run(built_in_php('root/scoped/index.php'))]);
mkdir('root/tmp');
foreach (['tar.gz', 'tar.bz2', 'tar.zst', 'tar.xz'] as $ending) {
    show($ending, [$inside("convert -q index.phar /copy.$ending"), shell("tar -tf root/copy.$ending")]);
}

// A zip has the local time as well.
$hour = fn ($zip) => unpack('v', file_get_contents("root/$zip"), 10)[1] >> 11;
$inside('convert index.phar /utc.zip');
$inside('convert index.phar /east.zip', 'TZ=JST-9');
write_files(['root/etc/localtime' => file_get_contents('/usr/share/zoneinfo/Europe/Berlin')]);
$inside('convert index.phar /local.zip');
show('hours', array_map($hour, ['utc.zip', 'east.zip', 'local.zip']));

// Both settings name libraries. Looking for Composer's home, with no HOME, asks who the user is.
write_files([
    'root/app/composer.json' => '{}',
    'root/etc/nsswitch.conf' => "passwd: compat systemd\n",
    'root/openssl.cnf' => "config_diagnostics = 1\nopenssl_conf = init\n[init]\nproviders = list\n[list]\nlegacy = on\n[on]\nactivate = 1\n",
]);
[$status] = execute(['strace', '-fo', 'calls', '-e', 'trace=%file', 'env', '-i', 'OPENSSL_CONF=/openssl.cnf', $chroot, 'root', '/pharox', '-d', '/app', 'build']);
$calls = strstr(file_get_contents('calls'), 'execve("/pharox"');
show('libraries and settings', [$status, str_contains($calls, '"/etc/passwd"'), preg_grep('/\.so\b|\.cnf/', explode("\n", $calls))]);
?>
--EXPECT--
build: [0,""]
verify: [0,"index.phar matches its OpenSSL_SHA256 signature\n"]
another key: 1
the built-in runs it: App\Hello
extract: [[0,""],"namespace App; class Hello {} echo Hello::class;"]
scope: [[0,""],"Acme\\App\\Hello"]
tar.gz: [[0,""],"index.php\n"]
tar.bz2: [[0,""],"index.php\n"]
tar.zst: [[0,""],"index.php\n"]
tar.xz: [[0,""],"index.php\n"]
hours: [12,21,14]
libraries and settings: [0,true,[]]
