--TEST--
Apache's mod_php serves a phar in each load mode, across graceful restarts that change the mode
--INI--
phar.readonly=0
--SKIPIF--
<?php require __DIR__ . '/../support/Apache.php' ?>
<?php Pharox\Tests\Apache::module() or exit('skip needs Apache and mod_php') ?>
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/Apache.php';

use Pharox\Tests\Apache;

function deploy(string $version): void
{
    make_archive('new.phar', ['version' => $version, 'late.php' => "<?php return '$version';", 'page.php' => <<<'PHP'
        <?php
        if (isset($_GET['wait'])) {
            flock($started = fopen("$_SERVER[DOCUMENT_ROOT]/started", 'r'), LOCK_EX);
            flock(fopen("$_SERVER[DOCUMENT_ROOT]/gate", 'r'), LOCK_SH);
        }
        ob_start();
        phpinfo(INFO_MODULES);
        preg_match('/Load mode[^:]*?(\w+):/', ob_get_clean(), $mode);
        Phar::interceptFileFuncs();
        $version = [file_get_contents('version'), require 'late.php', file_get_contents('pharox://' . Phar::running(false) . '/version')];
        echo json_encode([$mode[1], is_a('Phar', 'Pharox\Phar', true), implode($version), opcache_is_script_cached(__FILE__)]);
        PHP])->setStub('<?php Phar::webPhar(); __HALT_COMPILER();');
    rename('new.phar', 'app.phar');
}

$alone = ['-d', 'extension=' . getenv('PHAROX_EXTENSION'), '-d', 'opcache.file_update_protection=0'];
$beside = [...extension_options('phar'), ...$alone];
$replacing = [...$beside, '-d', 'pharox.replace=1'];
deploy('1');
$apache = new Apache(SCRATCH, $replacing);
$pages = fn () => implode(' ', array_unique(array_map($apache->get(...), array_fill(0, 6, '/app.phar/page.php'))));
show('started', $pages());
show('a plain file', $apache->get('/app.phar/version'));
foreach ([$replacing, $beside, $beside, $replacing] as $options) {
    $apache->restartGracefully($options);
    show('restarted', $pages());
}

write_files(['started' => '', 'gate' => '']);
flock($gate = fopen('gate', 'r'), LOCK_EX);
$underWay = $apache->send('/app.phar/page.php?wait');
while (flock(fopen('started', 'r'), LOCK_SH | LOCK_NB)) {
    usleep(10_000);
}
deploy('2');
$apache->restartGracefully($replacing, function () use ($pages, $gate, $underWay) {
    show('deployed and restarted', $pages());
    flock($gate, LOCK_UN);
    $answer = $underWay();
    $isRight = $answer === '["replacing",true,"111",true]' || ($answer === 'no response' && Apache::isKilledByRestarts());
    show('the request under way', $isRight ? 'sees no other version' : $answer);
});

// A PHP that has phar compiled in cannot be without it.
$apache->restartGracefully($alone);
show('without extension=phar', $pages() === (extension_options('phar') ? '["alone",true,"222",true]' : '["beside",false,"222",true]'));
show('log', $apache->troubles());
?>
--EXPECT--
started: ["replacing",true,"111",true]
a plain file: 1
restarted: ["replacing",true,"111",true]
restarted: ["beside",false,"111",true]
restarted: ["beside",false,"111",true]
restarted: ["replacing",true,"111",true]
deployed and restarted: ["replacing",true,"222",true]
the request under way: sees no other version
without extension=phar: true
log: []
