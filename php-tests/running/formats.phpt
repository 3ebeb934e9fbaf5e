--TEST--
php app.phar runs every format and compression, with arguments and a shebang
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$stub = "#!/usr/bin/env php\n<?php Phar::mapPhar('app'); require 'phar://app/bin/main.php'; __HALT_COMPILER();";
$files = ['bin/main.php' => '<?php echo basename(Phar::running()), " ", $argv[1], " ", require "../lib.php";', 'lib.php' => '<?php return __LINE__;'];
foreach (['phar', 'phar.tar', 'phar.zip'] as $kind) {
    $archive = make_archive("app.$kind", $files);
    $archive->setStub($stub);
    if ($kind !== 'phar.zip') {
        $archive->compress(Phar::GZ);
        $archive->compress(Phar::BZ2);
    }
}
copy('app.phar', 'no-extension');
symlink('app.phar.tar.gz', 'linked');
foreach (glob('*') as $path) {
    echo run([PHP_BINARY, '-n', ...pharox_options(), $path, 'argument']), "\n";
}
?>
--EXPECT--
app.phar argument 1
app.phar.bz2 argument 1
app.phar.gz argument 1
app.phar.tar argument 1
app.phar.tar.bz2 argument 1
app.phar.tar.gz argument 1
app.phar.zip argument 1
app.phar.tar.gz argument 1
no-extension argument 1
