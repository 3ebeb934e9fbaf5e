--TEST--
The classes can be subclassed and cloned, and PHP code may re-enter them
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

class Archive extends Phar
{
    public function addFromString(string $localName, string $contents): void
    {
        parent::addFromString($localName, strtoupper($contents));
    }
}

class Info extends PharFileInfo
{
}

class Unopened extends PharData
{
    public function __construct()
    {
    }
}

$archive = new Archive(filename: 'a.phar', alias: 'named');
$archive->addFromString('dir/deep/a', 'text');
$archive = new Archive('a.phar');
$archive->setInfoClass(Info::class);
foreach ($walk = new RecursiveIteratorIterator($archive) as $entry) {
    show('walked', [$walk->getInnerIterator()::class, $entry::class, $entry->getContent(), $walk->getInnerIterator()->getAlias()]);
}
$copy = clone $archive;
$entry = clone $archive['dir/deep/a'];
unset($archive, $walk);
show('clones', [count($copy), $entry->getContent()]);
attempt('unopened', fn () => count(new Unopened()));
attempt('twice', fn () => $copy->__construct('b.phar'));
attempt('serialized', fn () => serialize($copy));

$copy->buildFromIterator((function () use ($copy) {
    foreach (['one', 'two'] as $name) {
        file_put_contents('reused', $name);
        yield $name => 'reused';
        unlink('reused');
        $copy["during-$name"] = '';
    }
})());
show('generator', contents_of('phar://a.phar'));

attempt('failing iterator', fn () => $copy->buildFromIterator((function () {
    yield 'never' => __FILE__;
    throw new LogicException('stop');
})()));
show('nothing added', isset($copy['never']));

class Meddler
{
    public function __serialize(): array
    {
        unset($GLOBALS['copy']['one']);
        return [];
    }
}
attempt('entry deleted meanwhile', fn () => $copy['one']->setMetadata(new Meddler()));
?>
--EXPECT--
walked: ["Archive","Info","TEXT","named"]
clones: [1,"TEXT"]
unopened: BadMethodCallException: Cannot call method on an uninitialized Phar object
twice: BadMethodCallException: Cannot call constructor twice
serialized: Exception: Serialization of 'Archive' is not allowed
generator: {"dir/deep/a":"TEXT","during-one":"","during-two":"","one":"one","two":"two"}
failing iterator: LogicException: stop
nothing added: false
entry deleted meanwhile: RuntimeException: Cannot access phar file entry '/one' in archive '~/a.phar'
