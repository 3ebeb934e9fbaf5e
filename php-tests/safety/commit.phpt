--TEST--
Whatever happens to a writer, the file is one complete archive, old or new
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

mkdir('site');
make_archive('site/a.phar', ['one' => '0', 'two' => '0', 'bulk' => random_bytes(300_000)]);
$isWhole = function (): bool {
    $phar = new Phar('site/a.phar');
    return $phar->getSignature() && $phar['one']->getContent() === $phar['two']->getContent();
};
$writer = pharox_php('-r', '$p = new Phar("site/a.phar"); echo "."; for ($end = time() + 60; time() < $end;) { $p->startBuffering(); $p["one"] = $p["two"] = uniqid(); $p->stopBuffering(); }');
$start = function () use ($writer) {
    // The shell keeps Valgrind out of these hundreds of processes.
    $process = start_process(['bash', '-c', 'exec "$@"', 'bash', ...$writer], [1 => ['pipe', 'w']], $pipes);
    fread($pipes[1], 1);
    return $process;
};
$kill = fn ($process) => proc_terminate($process, 9) && proc_close($process);

mt_srand(1);
for ($whole = 0, $versions = [], $round = 0; $round < 200; $round++) {
    $process = $start();
    usleep(mt_rand(0, 8000));
    $kill($process);
    $whole += $isWhole();
    $versions[md5_file('site/a.phar')] = true;
}
show('killed 200 times', [$whole, count($versions) > 1]);

$writers = [$start(), $start()];
for ($whole = $round = 0; $round < 200; $round++) {
    copy('site/a.phar', 'snapshot.phar');
    $snapshot = new Pharox\Reader('snapshot.phar');
    $whole += $snapshot->verify() && $snapshot->getContent('one') === $snapshot->getContent('two');
}
array_map($kill, $writers);
show('two writers at once', $whole);

// A file size limit fails a write the way a full disk does.
$before = md5_file('site/a.phar');
$code = '$p = new Phar("site/a.phar"); try { $p["more"] = random_bytes(900000); } catch (PharException $e) { echo $e->getMessage(), ", entries: ", count($p); }';
show('no room', run(['bash', '-c', 'trap "" XFSZ; ulimit -f 600; exec "$@"', 'bash', ...pharox_php('-r', $code)]));
show('unchanged', md5_file('site/a.phar') === $before);

mkdir('fresh');
$phar = new Phar('fresh/b.phar');
$phar['0'] = 'first';
$early = fopen('phar://fresh/b.phar/0', 'r');
for ($counts = [], $round = 1; $round < 4; $round++) {
    $phar["$round"] = random_bytes(2 << 20);
    $counts[] = run(built_in_php('-r', 'echo count(new Phar("fresh/b.phar"));'));
}
show('a new file after each add', [$counts, fread($early, 9), array_slice(scandir('fresh'), 2)]);

chmod('site/a.phar', 0751);
symlink('site/a.phar', 'link.phar');
(new Phar('link.phar'))->addFromString('through', 'the link');
show('link and mode kept', [is_link('link.phar'), decoct(fileperms('site/a.phar')), file_get_contents('phar://site/a.phar/through')]);
?>
--EXPECT--
killed 200 times: [200,true]
two writers at once: 200
no room: phar error: archive "~/site/a.phar": File too large (os error 27), entries: 3
unchanged: true
a new file after each add: [["2","3","4"],"first",["b.phar"]]
link and mode kept: [true,"100751","the link"]
