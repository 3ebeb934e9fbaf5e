--TEST--
Debian's Composer runs from a phar, and installs a package from a tar
--INI--
phar.readonly=0
--EXTENSIONS--
zip
--SKIPIF--
<?php $source = file_get_contents('/usr/share/php/Composer/Util/RemoteFilesystem.php') ?>
<?php PHP_VERSION_ID >= 80500 && str_contains($source, "=> [\$this, 'callbackGet']") and exit('skip this Composer cannot download on PHP 8.5') ?>
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/applications.php';

$count = pack_application('composer.phar', '/usr/bin/composer');
show('thousands of files', $count > 3000);
$version = fn ($php) => strtok(run(application($php, 'composer.phar', '--version', '--no-ansi'), ['COMPOSER_HOME' => SCRATCH]), ' ');
show('under Pharox', $version(pharox_php(...)));
show('under the built-in', $version(built_in_php(...)));

mkdir('artifacts');
make_archive('artifacts/library.tar', [
    'composer.json' => '{"name": "test/library", "version": "1.0.0", "autoload": {"files": ["hello.php"]}}',
    'hello.php' => '<?php echo "installed";',
])->compress(Phar::GZ);
unlink('artifacts/library.tar');
write_files(['composer.json' => json_encode([
    'repositories' => [['type' => 'artifact', 'url' => 'artifacts'], ['packagist.org' => false]],
    'require' => ['test/library' => '*', 'ext-phar' => '*'],
])]);
run(application(pharox_php(...), 'composer.phar', 'install', '-n'), ['COMPOSER_HOME' => SCRATCH, 'COMPOSER_DISABLE_NETWORK' => '1']);
require 'vendor/autoload.php';
?>
--EXPECT--
thousands of files: true
under Pharox: Composer
under the built-in: Composer
installed
