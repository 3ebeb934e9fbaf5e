--TEST--
Archives, a class map and a vendor pack that format version 1 stored still open, whole
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

run(['cp', '-r', __DIR__ . '/stored/.', '.']);
$files = ['d/empty' => '', 'd/größe.txt' => "text\n", 'index.php' => '<?php echo "runs";', str_repeat('n', 110) => 'long'];
$paths = preg_grep('/pubkey|README|project/', glob('*'), PREG_GREP_INVERT);
foreach ($paths as $path) {
    $archive = str_contains($path, '.phar') ? new Phar($path) : new PharData($path);
    $isWhole = contents_of("phar://$path") === $files && $archive['folder']->isDir() && $archive['index.php']->getPerms() === 0100755
        && $archive['index.php']->getMTime() === 1700000000 && $archive['d/empty']->getMetadata() === [1]
        && $archive->getMetadata() === ['version' => 1];
    $runs = $archive instanceof Phar ? [$archive->getSignature()['hash_type'], run(pharox_php($path))] : [];
    $path === 'key.phar' || $archive->addFromString('new', '');
    show($path, [$isWhole, ...$runs, count(contents_of("phar://$path"))]);
}

shell('mkdir project; tar -C project -xpf project.tar.gz');
Pharox\Autoloader::hookup('project/lib/autoload.map.php');
show('class map', [class_exists('Geo\Circle'), class_exists('Geo\Square')]);

$load = pharox_php('-r', 'require "project/vendor/autoload.php";');
show('vendor pack', run($load));
run([getenv('PHAROX_COMMAND'), '-d', 'project', 'vendor', 'unpack']);
show('unpacked', [run($load), trim(shell('cd project/vendor; find example -printf "%p:%y%m\n" | sort | xargs'))]);
?>
--EXPECT--
a.phar.tar: [true,"SHA-256","runs",5]
a.phar.zip: [true,"SHA-256","runs",5]
bzip2.phar: [true,"SHA-256","runs",5]
data.tar: [true,5]
data.tar.bz2: [true,5]
data.tar.gz: [true,5]
data.zip: [true,5]
gzip.phar: [true,"SHA-256","runs",5]
key.phar: [true,"OpenSSL_SHA256","runs",4]
plain.phar: [true,"SHA-256","runs",5]
plain.phar.gz: [true,"SHA-256","runs",5]
class map: [true,true]
vendor pack: Hello
unpacked: ["Hello","example/words/alias.php:l777 example/words/hello.php:f600 example/words:d755 example:d775"]
