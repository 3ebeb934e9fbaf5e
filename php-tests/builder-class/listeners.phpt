--TEST--
Listeners of a Builder change or skip each action
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/build.php';

use Pharox\Builder;
use Pharox\BuilderEvent;
use Pharox\Stub;

write_files(['tree/a.txt' => 'a', 'tree/b.md' => 'b', 'secret.key' => '', 'file.txt' => 'file']);
$builder = Builder::create('app.phar');
foreach ((new ReflectionClass(Builder::class))->getConstants() as $name => $action) {
    $builder->observe($action, fn (BuilderEvent $event) => show($name, [$event->getAction() === $action, array_keys($event->getArguments())]), -1);
}
$replace = fn ($from, $to) => fn (BuilderEvent $event) => $event->setArgument('contents', str_replace($from, $to, $event->getArgument('contents')));
$builder
    ->observe(Builder::ADD_STRING, $replace('{name}', 'world'))
    ->observe(Builder::ADD_STRING, $replace('world', 'World'))
    ->observe(Builder::ADD_STRING, $replace('{who}', '{name}'), priority: 5)
    ->observe(Builder::ADD_FILE, fn ($event) => str_ends_with($event->getArgument('filename'), '.key') ? $event->skip() : $event->setArgument('localName', 'renamed'))
    ->observe(Builder::BUILD_DIR, fn ($event) => $event->setArgument('pattern', '/txt$/'));
show('results', [
    $builder->addFromString('hello.php', '<?php echo "Hello, {who}!";'),
    $builder->addFile('secret.key'),
    $builder->addFile('file.txt'),
    $builder->addEmptyDir('empty'),
    array_keys($builder->buildFromDirectory('tree')),
    array_keys($builder->buildFromIterator(new ArrayIterator(['listed' => 'file.txt']))),
    $builder->setStub(Stub::create()->addRequire('hello.php')),
]);
show(names_in('app.phar'), run(built_in_php('app.phar')));

$data = new Builder($archive = new PharData('data.tar'));
show('wraps', $data->getArchive() === $archive);
new class ($data) {
    public function __construct(Builder $builder)
    {
        $builder->observe(Builder::BUILD_DIR, [$this, 'veto']);
    }

    private function veto(BuilderEvent $event): void
    {
        $event->skip();
    }
};
attempt('a private listener skips', fn () => $data->buildFromDirectory('tree'));
attempt('a listener throws', fn () => $data->observe(Builder::ADD_DIR, fn () => throw new LogicException('no'))->addEmptyDir('x'));
attempt('wrong name', fn () => $data->observe(Builder::ADD_FILE, fn ($event) => $event->getArgument('path'))->addFile('file.txt'));
attempt('wrong type', fn () => (new Builder($archive))->observe(Builder::ADD_FILE, fn ($event) => $event->setArgument('filename', []))->addFile('file.txt'));
attempt('endless', fn () => $data->observe(Builder::ADD_STRING, fn () => $data->addFromString('a', ''))->addFromString('a', ''));
show('nothing was added', count($archive));
attempt('wrong action', fn () => $data->observe(99, 'strlen'));
attempt('wrong archive', fn () => new Builder(new stdClass()));
attempt('own event', fn () => new BuilderEvent());

$cycle = new Builder($archive);
$cycle->observe(Builder::ADD_DIR, fn () => $cycle);
$weak = WeakReference::create($cycle);
unset($cycle);
gc_collect_cycles();
show('cycles are collected', $weak->get() === null);

$beside = built_in_php('-d', 'extension=' . getenv('PHAROX_EXTENSION'), '-r', '(new Pharox\Builder(new Phar("b.phar")))->addFromString("a", "beside"); readfile("phar://b.phar/a");');
show("the built-in's Phar", run($beside));
show('read-only', execute(pharox_php('-d', 'phar.readonly=1', '-r', 'try { Pharox\Builder::create("app.phar")->addEmptyDir("x"); } catch (Exception $e) { echo $e::class; }'))[1]);
?>
--EXPECT--
ADD_STRING: [true,["localName","contents"]]
ADD_FILE: [true,["filename","localName"]]
ADD_DIR: [true,["directory"]]
BUILD_DIR: [true,["directory","pattern"]]
BUILD_ITERATOR: [true,["iterator","baseDirectory"]]
SET_STUB: [true,["stub"]]
results: [true,false,true,true,["a.txt"],["listed"],true]
hello.php renamed empty/ a.txt listed: Hello, World!
wraps: true
a private listener skips: []
a listener throws: LogicException: no
wrong name: ValueError: Pharox\BuilderEvent::getArgument(): Argument #1 ($name) must be "filename" or "localName"
wrong type: TypeError: PharData::addFile(): Argument #1 ($filename) must be of type string, array given
endless: LogicException: The builder's actions are nested more than 32 deep; does a listener set off its own action?
nothing was added: 0
wrong action: ValueError: Pharox\Builder::observe(): Argument #1 ($action) must be one of the constants of Pharox\Builder
wrong archive: TypeError: Pharox\Builder::__construct(): Argument #1 ($archive) must be of type Phar|PharData, stdClass given
own event: Error: Call to private Pharox\BuilderEvent::__construct() from global scope
cycles are collected: true
the built-in's Phar: beside
read-only: BadMethodCallException
