--TEST--
A worker survives fatal errors inside Pharox's calls, and its memory stays flat
--INI--
phar.readonly=0
--SKIPIF--
<?php require __DIR__ . '/../support/Fpm.php' ?>
<?php Pharox\Tests\Fpm::binary() or exit('skip needs PHP-FPM') ?>
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/Fpm.php';

$fail = <<<'PHP'
    <?php
    function fail()
    {
        match ($_GET['how']) {
            'fatal' => eval('class A {} class A {}'),
            'exit' => exit('exited'),
            'memory' => str_repeat('x', 1 << 30),
            'time' => array_map(function () { for (set_time_limit(1);;); }, [0]),
        };
    }
    class Failing
    {
        public $context;
        public function __serialize() { fail(); }
        public function __call($method, $arguments) { return $method === 'stream_read' ? fail() : true; }
    }
    $data = new PharData(dirname(Phar::running(false)) . '/data.tar');
    $open = fopen("phar://{$data->getPath()}/f", 'r');
    match ($_GET['where']) {
        'iterator' => $data->buildFromIterator((function () { yield 'a' => __FILE__; fail(); })()),
        'serialize' => $data->setMetadata(new Failing()),
        'stream' => stream_wrapper_register('failing', Failing::class) && $data->addFile('failing://', 'a'),
        'handler' => [set_error_handler('fail'), unlink("phar://{$data->getPath()}/missing")],
        'filter' => $data->extractFiltered('/nonexistent', 'fail'),
        'rewrite' => Phar::webPhar(rewrite: 'fail'),
        'include' => fail(),
    };
    PHP;
$work = <<<'PHP'
    <?php
    require_once __DIR__ . '/library.php';
    $phar = new Phar(Phar::running(false));
    iterator_count(new RecursiveIteratorIterator($phar));
    $data = new PharData(dirname(Phar::running(false)) . '/data.tar');
    $leftOpen = fopen(__DIR__ . '/dir/text', 'r');
    $phar->getMetadata();
    preg_match('/RssAnon:\s*(\d+)/', file_get_contents('/proc/self/status'), $resident);
    echo json_encode([getmypid(), count($data), (int) $resident[1], count(scandir('/proc/self/fd'))]);
    PHP;
$phar = make_archive('app.phar', ['fail.php' => $fail, 'work.php' => $work, 'library.php' => '<?php', 'dir/text' => 'text']);
$phar->setMetadata(['a' => new stdClass()]);
$phar->setStub('<?php Phar::webPhar(); __HALT_COMPILER();');
make_archive('data.tar', ['f' => 'x']);

// Under Valgrind PHP uses malloc(), and has a memory limit only with this.
putenv('USE_TRACKED_ALLOC=1');
$fpm = new Pharox\Tests\Fpm(SCRATCH, pharox_options());
$probe = fn () => json_decode($body = $fpm->get('app.phar', '/work.php')) ?? exit($body);
[$worker, , , $descriptors] = $probe();
$signs = ['fatal' => 'Fatal error', 'exit' => 'exited', 'memory' => 'Allowed memory size', 'time' => 'Maximum execution time'];
foreach (['iterator', 'serialize', 'stream', 'handler', 'filter', 'rewrite', 'include'] as $where) {
    $survived = [];
    foreach ($signs as $how => $sign) {
        $failed = str_contains($fpm->get('app.phar', '/fail.php', "where=$where&how=$how"), $sign);
        [$pid, $entries, , $open] = $probe();
        $failed && [$pid, $entries, $open] === [$worker, 1, $descriptors] && $survived[] = $how;
    }
    show($where, $survived);
}

// Valgrind's own bookkeeping would be measured, so this half counts only without it.
$requests = fn ($count) => array_map($probe, range(1, UNDER_VALGRIND ? 10 : $count));
$warm = array_reverse($requests(500))[0];
$last = array_reverse($requests(10_000))[0];
show('after 10,000 requests', ['same worker' => $last[0] === $worker, 'flat' => UNDER_VALGRIND || $last[2] - $warm[2] < 64]);
?>
--EXPECT--
iterator: ["fatal","exit","memory","time"]
serialize: ["fatal","exit","memory","time"]
stream: ["fatal","exit","memory","time"]
handler: ["fatal","exit","memory","time"]
filter: ["fatal","exit","memory","time"]
rewrite: ["fatal","exit","memory","time"]
include: ["fatal","exit","memory","time"]
after 10,000 requests: {"same worker":true,"flat":true}
