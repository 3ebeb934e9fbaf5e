--TEST--
The ways that tutorials build phars all give phars that run
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$tree = fn ($path, $flags = 0) => new RecursiveIteratorIterator(new RecursiveDirectoryIterator($path, $flags));
$runs = fn (...$arguments) => [run(pharox_php(...$arguments)), run(built_in_php(...$arguments))];
write_files([
    'project/cli/index.php' => '<?php require "lib/name.php"; echo NAME;', 'project/www/index.php' => '', 'project/lib/name.php' => '<?php const NAME = "project";',
    'user/start.php' => '<?php require_once "user.php";', 'user/user.php' => '<?php function user() { return "user"; }',
    'app/bin/tool' => "#!/usr/bin/env php\n<?php require __DIR__ . '/../vendor/autoload.php'; echo \$argv[1];", 'app/vendor/autoload.php' => '<?php ', 'app/notes.txt' => '', 'app/build/.keep' => '',
]);

// An iterator that also yields . and .., and a default stub with both indexes.
$phar = new Phar('project.phar', 0, 'project.phar');
$phar->buildFromIterator($tree(SCRATCH . '/project/'), SCRATCH . '/project/');
$phar->setStub($phar->createDefaultStub('cli/index.php', 'www/index.php'));
show('iterator', $runs('project.phar'));

$copy = new Phar('copy.phar');
$copy->buildFromIterator(new RecursiveIteratorIterator(new Phar('project.phar')), 'phar://' . SCRATCH . '/project.phar');
$copy->setStub($copy->createDefaultStub('cli/index.php'));
show('from another phar', $runs('copy.phar'));

$mapped = new Phar('mapped.phar');
$mapped->buildFromIterator(new ArrayIterator(['index.php' => 'project/cli/index.php', 'lib/name.php' => fopen('project/lib/name.php', 'rb')]));
show('from a map', $runs('mapped.phar'));

$library = new Phar('user.phar', 0, 'user.phar');
$library->buildFromDirectory(SCRATCH . '/user');
$library->setStub($library->createDefaultStub('start.php', 'start.php'));
$library->compressFiles(Phar::GZ);
show('library', $runs('-r', 'require_once "user.phar"; require_once "phar://user.phar/user.php"; echo user();'));

mkdir('lib');
$packed = new Phar('lib/Packed.phar');
$packed->setDefaultStub('start.php', 'user/start.php');
$packed->buildFromDirectory('user/');
$packed->compress(Phar::GZ);
show('compressed library', $runs('-r', 'require_once "phar://lib/Packed.phar.gz"; echo user();'));

// As Composer builds itself.
$compiled = new Phar('compiled.phar', 0, 'compiled.phar');
$compiled->setSignatureAlgorithm(Phar::SHA1);
$compiled->startBuffering();
foreach (['bin/tool', 'vendor/autoload.php'] as $name) {
    $compiled->addFromString($name, preg_replace('{^#!.*\n}', '', file_get_contents("app/$name")));
}
$compiled->setStub("#!/usr/bin/env php\n<?php Phar::mapPhar('compiled.phar'); require 'phar://compiled.phar/bin/tool'; __HALT_COMPILER();");
$compiled->stopBuffering();
show('compiler', [...$runs('compiled.phar', 'go'), $compiled->getSignature()['hash_type']]);

foreach ([1, 2] as $round) {
    $filtered = new Phar('app/build/tool.phar', 0, 'tool.phar');
    $filtered->buildFromDirectory('app', '/^(?=(.*src|.*bin|.*vendor))(.*)$/i');
    $filtered->setStub("#!/usr/bin/env php\n" . $filtered->createDefaultStub('bin/tool'));
    show("filtered $round", [...$runs('app/build/tool.phar', 'go'), count($filtered)]);

    file_exists('again.phar') && unlink('again.phar');
    $again = new Phar('again.phar', 0, 'again.phar');
    $again->setSignatureAlgorithm(Phar::SHA1);
    $again->buildFromIterator($tree('project', FilesystemIterator::SKIP_DOTS), 'project');
    $again->setDefaultStub('cli/index.php');
    show("deleted and built $round", [...$runs('again.phar'), $again->extractTo('unpacked', null, true)]);
}
?>
--EXPECT--
iterator: ["project","project"]
from another phar: ["project","project"]
from a map: ["project","project"]
library: ["user","user"]
compressed library: ["user","user"]
compiler: ["go","go","SHA-1"]
filtered 1: ["go","go",2]
deleted and built 1: ["project","project",true]
filtered 2: ["go","go",2]
deleted and built 2: ["project","project",true]
