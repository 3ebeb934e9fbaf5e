--TEST--
A saved archive stays the same file to those who hold it, lock it or have rights on it
--INI--
phar.readonly=0
--EXTENSIONS--
pcntl
posix
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$names = fn ($path) => trim(shell("tar -tf $path | xargs"));
$holders = [
    'fopen' => fn ($path) => fopen($path, 'r'),
    'SplFileObject' => fn ($path) => new SplFileObject($path),
    'nothing' => fn ($path) => null,
];
foreach ($holders as $kind => $hold) {
    $tar = make_archive("$kind.tar", ['old' => str_repeat('o', 2 << 20)]);
    link("$kind.tar", "$kind.link");
    [$held, $entry] = [$hold("$kind.tar"), fopen("phar://$kind.tar/old", 'r')];
    unset($tar['old']);
    $tar['new'] = 'n';
    show("held by $kind", [$names("$kind.tar"), $names("$kind.link"), strlen(stream_get_contents($entry))]);
}

write_files(['add.php' => '<?php $lock = $argv[2] ? fopen("log.tar", "r") : null; $lock && flock($lock, LOCK_EX);
    $tar = new PharData("log.tar"); $tar["$argv[1]-1"] = ""; usleep(10_000); $tar["$argv[1]-2"] = "";']);
$add = implode(' ', array_map('escapeshellarg', pharox_php('add.php')));
foreach (['its own lock' => "$add \$w\$r 1", 'the lock of its parent' => "flock -o log.tar $add \$w\$r 0"] as $label => $command) {
    shell("tar -cf log.tar add.php; for w in a b c; do (for r in 1 2 3; do $command; done) & done; wait");
    show($label, count(new PharData('log.tar')));
}

write_files(['open.php' => '<?php $held = fopen("open.tar", "r"); $tar = new PharData("open.tar");
    for ($n = 0; $n < 20; $n++) try { $tar["f"] = str_repeat($argv[1], rand(1, 3) << 18); } catch (Exception) {}']);
$write = implode(' ', array_map('escapeshellarg', pharox_php('open.php')));
shell("tar -cf open.tar open.php; $write a & $write b & wait");
show('two copying at once', strlen(count_chars(shell('tar -xOf open.tar f'), 3)));

$main = '<?php $lock = fopen(Phar::running(false), "r"); flock($lock, LOCK_EX);
    (new Phar(Phar::running(false)))->addFromString("pad", "grown"); require __DIR__ . "/late.php";';
make_archive('self.phar', ['pad' => '', 'main.php' => $main, 'late.php' => '<?php echo "goes on";'], 'main.php');
show('a running phar that locks itself', run(pharox_php('self.phar')));

mkdir('locked');
make_archive('locked/a.tar', ['old' => '']);
make_archive('shared.tar', ['old' => '']);
shell('chmod 666 locked/a.tar shared.tar; chmod 555 locked; chmod 777 .');
if (pcntl_fork() === 0) {
    pcntl_alarm(60);
    posix_geteuid() === 0 && posix_setuid(65534);
    (new PharData('shared.tar'))->addFromString('new', '');
    flock($lock = fopen('locked/a.tar', 'r'), LOCK_EX);
    (new PharData('locked/a.tar'))->addFromString('new', '');
    exit;
}
pcntl_wait($status);
show('locked in a read-only folder', [$status, $names('locked/a.tar')]);
show('changed by another user', [$names('shared.tar'), fileowner('shared.tar') === posix_geteuid()]);
show('left behind', glob('.pharox*'));
?>
--EXPECT--
held by fopen: ["new","new",2097152]
held by SplFileObject: ["new","new",2097152]
held by nothing: ["new","old",2097152]
its own lock: 19
the lock of its parent: 19
two copying at once: 1
a running phar that locks itself: goes on
locked in a read-only folder: [0,"old new"]
changed by another user: ["old new",true]
left behind: []
