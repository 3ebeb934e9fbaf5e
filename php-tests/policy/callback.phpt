--TEST--
A policy's callback sees every operation, even on a script that OPcache has
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

make_archive('a.phar', ['open/f' => 'x', 'secret.php' => '<?php return "leaked";'])->setAlias('app');
$cached = 'include "phar://app/secret.php"; Pharox\Policy::callback(fn () => false)->enforce(); var_export(@include "phar://app/secret.php");';
show('cached script', run(pharox_php(...[...opcache_options(), '-r', "Phar::loadPhar('a.phar'); $cached"])));

$seen = [];
Pharox\Policy::callback(function (string $url, string $command, ?string $archive) use (&$seen) {
    $seen[$command] = basename($archive);
    return match (basename($url)) {
        'throws' => throw new DomainException('not this one'),
        'recursive' => is_bool(file_exists($url)),
        'truthy' => 1,
        default => !str_contains($url, 'secret'),
    };
})->enforce();

show('allowed', [file_get_contents('phar://app/open/f'), scandir('phar://app/open'), is_file('phar://app/open/f'), mkdir('phar://app/d'), rmdir('phar://app/d')]);
show('allowed', [touch('phar://app/new'), rename('phar://app/new', 'phar://app/recursive'), @unlink('phar://app/recursive'), unlink('phar://app/open/f')]);
show('seen', $seen);
show('refused', [@include 'phar://app/secret.php', is_file('phar://app/secret.php'), @touch('phar://app/truthy')]);
attempt('renamed into place', fn () => rename('phar://app/open', 'phar://app/secret'));
attempt('exception', fn () => file_exists('phar://app/throws'));
?>
--EXPECT--
cached script: false
allowed: ["x",["f"],true,true,true]
allowed: [true,true,true,true]
seen: {"stream_open":"a.phar","dir_opendir":"a.phar","url_stat":"a.phar","mkdir":"a.phar","rmdir":"a.phar","stream_metadata":"a.phar","rename":"a.phar","unlink":"a.phar"}
refused: [false,false,false]
renamed into place warns: rename(): phar error: the policy refuses "phar://app/secret": its callback did not allow rename
renamed into place: false
exception: DomainException: not this one
