--TEST--
Under PHP-FPM with OPcache, scripts are cached, deployments never mix, and an alias never shares code
--INI--
phar.readonly=0
--SKIPIF--
<?php require __DIR__ . '/../support/Fpm.php' ?>
<?php Pharox\Tests\Fpm::binary() or exit('skip needs PHP-FPM') ?>
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/Fpm.php';

// Every build has the same dates and sizes, so nothing but its identity tells it from another.
putenv('SOURCE_DATE_EPOCH=1600000000');
function deploy(string $path, string $version): void
{
    $kind = strstr($path, '.');
    $phar = make_archive("new$kind", [
        'src/main.php' => "<?php echo '$version'; require_once 'phar://app/src/once.php'; require 'relative.php'; require __DIR__ . '/dir.php'; readfile('phar://app/data');",
        'src/once.php' => "<?php echo '$version';", 'src/relative.php' => "<?php echo '$version';", 'src/dir.php' => "<?php echo '$version';", 'data' => $version,
    ]);
    $phar->setStub("<?php echo '$version'; Phar::mapPhar('app'); require 'phar://app/src/main.php'; __HALT_COMPILER();");
    touch("new$kind", 1600000000);
    rename("new$kind", $path);
}
write_files(['status.php' => '<?php foreach (opcache_get_status()["scripts"] as $path => $script) if (str_contains($path, "/a.phar/")) $hits[basename($path)] = $script["hits"]; ksort($hits); echo json_encode($hits), ini_get("opcache.revalidate_freq");']);
deploy('a.phar', 'A');
deploy('b.phar', 'B');

$fpm = new Pharox\Tests\Fpm(SCRATCH, pharox_options(), 2);
show('one alias', array_map($fpm->get(...), ['a.phar', 'b.phar', 'a.phar', 'b.phar', 'a.phar']));
show('cache hits', $fpm->get('status.php'));
foreach (['a.phar', 'c.phar.tar', 'd.phar.zip'] as $path) {
    $answers = [];
    foreach (['1', '2', '3'] as $version) {
        deploy($path, $version);
        array_push($answers, $fpm->get($path), $fpm->get($path), $fpm->get($path));
    }
    show("deployed $path", array_count_values($answers));
}

foreach (['4', '5'] as $version) {
    deploy("release$version.phar", $version);
    shell("ln -sfn release$version.phar link.phar");
    write_files(['library.php' => '<?php Phar::loadPhar(__DIR__ . "/link.phar", "app"); require "phar://app/src/main.php";']);
    show('through a link', $fpm->get('library.php'));
}

file_put_contents('b.phar', str_replace("echo 'B';", "echo 'X';", file_get_contents('b.phar')));
touch('b.phar', 1600000000);
show('altered in place', str_contains($fpm->get('b.phar'), 'broken signature'));
?>
--EXPECT--
one alias: ["AAAAAA","BBBBBB","AAAAAA","BBBBBB","AAAAAA"]
cache hits: {"dir.php":2,"main.php":2,"once.php":2,"relative.php":2}2
deployed a.phar: {"111111":3,"222222":3,"333333":3}
deployed c.phar.tar: {"111111":3,"222222":3,"333333":3}
deployed d.phar.zip: {"111111":3,"222222":3,"333333":3}
through a link: 44444
through a link: 55555
altered in place: true
