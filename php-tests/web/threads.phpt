--TEST--
Requests on eight threads share nothing, through a deployment, in flat memory; on processes where PHP has no threads
--INI--
phar.readonly=0
--SKIPIF--
<?php require __DIR__ . '/../support/Apache.php' ?>
<?php Pharox\Tests\Apache::module() or exit('skip needs Apache and mod_php') ?>
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/Apache.php';

const WORKERS = 8;
const REQUESTS = PHP_ZTS ? 20_000 : 4_000;

// Both phars have the alias `app`. A request to `a` changes all that it can; one to `b` must see none of it.
const MAIN = <<<'PHP'
    <?php
    $root = $_SERVER['DOCUMENT_ROOT'];
    chdir("$root/folder$_GET[folder]");
    if (str_contains(__FILE__, '/a.phar/')) {
        ini_set('pharox.max_entries', '50');
        Phar::interceptFileFuncs();
        Phar::mount('mounted', 'loose');
        Pharox\Policy::callback(fn ($url) => !str_ends_with($url, '/secret'))->enforce();
    }
    if (isset($_GET['wait'])) {
        touch("$root/out/waiting");
        flock(fopen("$root/gate", 'r'), LOCK_SH);
    }
    $worker = strtr(readlink('/proc/thread-self'), '/', '-');
    $own = new PharData("../out/$worker.tar");
    $own->startBuffering();
    $own->addFromString('new', '');
    $own->addFile('loose');
    $_GET['saves'] && $own->stopBuffering();
    echo $worker, ' ', json_encode([
        'code' => [$stub, require 'phar://app/part.php', require 'part.php', md5(file_get_contents('phar://app/bulk'))],
        'folder' => [file_get_contents('phar://data.tar/where'), $own['loose']->getContent()],
        'changes' => [
            ini_get('pharox.max_entries') === '50', is_file('part.php'), is_file('phar://app/mounted'),
            !@file_get_contents('phar://app/secret'),
        ],
        'modes' => [$own['new']->getPerms() & 0777, $_GET['saves'] ? fileperms($own->getPath()) & 0777 : 0644],
    ]);
    PHP;

function deploy(string $name, string $version): void
{
    $files = ['main.php' => MAIN, 'part.php' => "<?php return '$version';", 'bulk' => str_repeat($version, 5000), 'secret' => 'x'];
    $phar = make_archive('new.phar', $files);
    $phar['bulk']->compress(Phar::GZ);
    $phar->setStub("<?php \$stub = '$version'; Phar::mapPhar('app'); require 'phar://app/main.php'; __HALT_COMPILER();");
    rename('new.phar', "$name.phar");
}

function answer(string $version, int $folder): string
{
    return json_encode([
        'code' => [$version, $version, $version, md5(str_repeat($version, 5000))],
        'folder' => ["$folder", "$folder"],
        'changes' => array_fill(0, 4, $version[0] === 'a'),
        'modes' => [0644, 0644],
    ]);
}

deploy('a', 'a1');
deploy('b', 'b1');
foreach ([0, 1, 2] as $folder) {
    write_files(["folder$folder/loose" => "$folder"]);
    make_archive("folder$folder/data.tar", ['where' => "$folder"]);
}
mkdir('out');
chmod('out', 0777);
write_files(['gate' => '']);
flock($gate = fopen('gate', 'r'), LOCK_EX);

// One more worker waits inside a request from the first moment to the last.
$apache = new Pharox\Tests\Apache(SCRATCH, [...pharox_options(), '-d', 'max_execution_time=0'], WORKERS + 1);
$waiting = $apache->send('/a.phar?folder=0&saves=0&wait');
for ($end = time() + 60; !file_exists('out/waiting') && time() < $end;) {
    usleep(10_000);
}

[$versions, $workers, $wrong] = [['a' => 'a1', 'b' => 'b1'], [], []];
$serve = function (int $count, ?callable $halfway = null) use ($apache, &$versions, &$workers, &$wrong) {
    for ($number = 0, $underWay = []; $number < $count || $underWay; $number++) {
        if ($number < $count) {
            [$name, $folder, $saves] = ['ab'[$number % 2], $number % 3, (int) ($number % 101 === 0)];
            $underWay[] = [$apache->send("/$name.phar?folder=$folder&saves=$saves"), $name, $versions[$name], $folder];
        }
        $halfway && $number === $count >> 1 && $halfway();
        if (count($underWay) === 2 * WORKERS || $number >= $count) {
            [$response, $name, $versionThen, $folder] = array_shift($underWay);
            [$worker, $body] = explode(' ', $response(), 2) + ['', ''];
            $workers[$worker] = (int) $worker;
            in_array($body, [answer($versionThen, $folder), answer($versions[$name], $folder)], true) || $wrong[] = "$worker $body";
        }
    }
};
$usage = function () use (&$workers) {
    $kilobytes = fn ($pid) => sscanf(strstr(file_get_contents("/proc/$pid/status"), 'RssAnon'), 'RssAnon: %d')[0];
    return array_sum(array_map($kilobytes, array_unique($workers)));
};

$serve(REQUESTS / 10);
$warm = $usage();
$serve(REQUESTS * 9 / 10, function () use (&$versions) {
    foreach ($versions = ['a' => 'a2', 'b' => 'b2'] as $name => $version) {
        deploy($name, $version);
    }
});
$growth = $usage() - $warm;
flock($gate, LOCK_UN);

show('wrong answers', array_slice($wrong, 0, 3));
show('workers', count($workers));
show('processes, as PHP allows', count(array_unique($workers)) === (PHP_ZTS ? 1 : WORKERS));
show('the waiting request ends on its own version', explode(' ', $waiting(), 2)[1] === answer('a1', 0));
show('memory', $growth < 1024 ? 'flat' : "grew by $growth kB");
show('log', $apache->troubles());
?>
--EXPECT--
wrong answers: []
workers: 8
processes, as PHP allows: true
the waiting request ends on its own version: true
memory: flat
log: []
