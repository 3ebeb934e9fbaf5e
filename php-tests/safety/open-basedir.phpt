--TEST--
open_basedir holds on every path
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

write_files(['outside/secret' => 'secret', 'inside/tree/file' => 'file']);
make_archive('outside/a.phar', ['f' => 'secret']);
$phar = make_archive('inside/a.phar', ['f' => 'x']);
symlink('../outside/a.phar', 'inside/link.phar');
symlink('../outside', 'inside/door');
symlink('../../outside/secret', 'inside/tree/link');
symlink('../outside/created.phar', 'inside/dangling.phar');
$before = shell('ls -R outside');
ini_set('open_basedir', SCRATCH . '/inside');

$ways = [
    'open' => fn () => new Phar('outside/a.phar'),
    'open through a link' => fn () => new Phar('inside/link.phar'),
    'create' => fn () => (new PharData('inside/door/new.tar'))->addFromString('f', ''),
    'create through a dangling link' => fn () => (new Phar('inside/dangling.phar'))->addFromString('f', ''),
    'read' => fn () => file_get_contents('phar://outside/a.phar/f'),
    'stat' => fn () => file_exists('phar://inside/../outside/a.phar/f'),
    'write' => fn () => file_put_contents('phar://outside/new.tar/f', 'x'),
    'loadPhar' => fn () => Phar::loadPhar('outside/a.phar'),
    'unlinkArchive' => fn () => Phar::unlinkArchive('outside/a.phar'),
    'addFile' => fn () => $phar->addFile('inside/door/secret'),
    'buildFromDirectory' => fn () => $phar->buildFromDirectory('outside'),
    'buildFromDirectory through a link' => fn () => $phar->buildFromDirectory('inside/tree'),
    'buildFromIterator' => fn () => $phar->buildFromIterator(new ArrayIterator(['s' => 'outside/secret'])),
    'extractTo' => fn () => $phar->extractTo('outside/new'),
    'extractTo through a link' => fn () => $phar->extractTo('inside/door/new/deeper'),
    'mount' => fn () => Phar::mount('phar://inside/a.phar/m', 'outside/secret'),
    'Reader' => fn () => new Pharox\Reader('outside/a.phar'),
    'Updater' => fn () => new Pharox\Updater('outside/a.phar'),
];
foreach ($ways as $name => $way) {
    try {
        @$way() === false || print "$name was allowed\n";
    } catch (Exception) {
    }
}
$phar->extractTo('outside/never-made/../../inside/x');
show('tried', count($ways));
show('outside unchanged', shell('ls -R outside') === $before);
show('inside still works', [count($phar), $phar->extractTo('inside/out')]);
?>
--EXPECT--
tried: 18
outside unchanged: true
inside still works: [1,true]
