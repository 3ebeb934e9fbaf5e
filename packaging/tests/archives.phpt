--TEST--
Every file of a release has its checksum, PIE's archive loads, and the tarball installs
--FILE--
<?php
require __DIR__ . '/../../php-tests/support/helpers.php';

$dist = getenv('DIST');
$checked = explode(": OK\n", run(['env', '-C', $dist, 'LC_ALL=C', 'sha256sum', '-c', 'SHA256SUMS']));
show('without a checksum', array_values(array_diff(scandir($dist), ['.', '..'], $checked)));

$version = phpversion('pharox');
$build = (PHP_DEBUG ? 'debug-' : '') . (PHP_ZTS ? 'zts' : 'nts');
$php = PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION;
run(['unzip', "$dist/php_pharox-{$version}_php$php-x86_64-linux-glibc-$build.zip", '-d', 'pie']);
show('for PIE', array_keys(contents_of('pie')));
show('loads', run([PHP_BINARY, '-n', '-d', 'extension=' . SCRATCH . '/pie/pharox.so', '-r', 'echo phpversion("pharox");']) === $version);

$notices = file_get_contents("$dist/pharox-$version-NOTICES.txt");
$expected = ['glibc ', 'openssl 3', 'clap v', 'libdeflate-sys v', 'Eric Biggers', 'zstd-sys v', 'GNU LESSER GENERAL PUBLIC LICENSE'];
show('not in the notices', array_values(array_filter($expected, fn ($text) => !str_contains($notices, $text))));

run(['tar', '-xf', "$dist/pharox-$version-php$php-$build-x86_64.tar.gz", '--strip-components=1']);
run(['./install.sh'], ['DESTDIR' => SCRATCH . '/root', 'PREFIX' => '/opt']);
show('the static command', md5_file('root/opt/bin/pharox') === md5_file("$dist/pharox-$version-linux-x86_64"));
?>
--EXPECT--
without a checksum: ["SHA256SUMS"]
for PIE: ["LICENSE","NOTICES.txt","pharox.so"]
loads: true
not in the notices: []
the static command: true
