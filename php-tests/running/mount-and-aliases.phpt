--TEST--
Mounts, aliases and phar.cache_list
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

write_files(['config.php' => '<?php return __FILE__;', 'data/a.txt' => 'outside']);
$phar = make_archive('app.phar', ['main.php' => '<?php Phar::mount("conf/app.php", "config.php"); Phar::mount("data", "data");', 'dir/x' => 'x']);
require 'phar://app.phar/main.php';
show('included', require 'phar://app.phar/conf/app.php');
show('listed', [scandir('phar://app.phar'), $phar['data/a.txt']->getContent(), isset($phar['data/nope'])]);
file_put_contents('phar://app.phar/data/b.txt', 'written through');
show('written', file_get_contents('data/b.txt'));
show('moved', [rename('phar://app.phar/conf', 'phar://app.phar/etc'), is_file('phar://app.phar/etc/app.php'), is_dir('phar://app.phar/conf')]);
attempt('taken', fn () => Phar::mount('phar://app.phar/main.php', 'config.php'));
$phar->convertToData(Phar::TAR);
show('not stored', explode("\n", trim(shell('tar -tf app.tar'))));

$other = make_archive('other.phar', ['dir/x' => 'x']);
Phar::mount('phar://app.phar/loop', 'phar://other.phar/');
Phar::mount('phar://other.phar/loop', 'phar://app.phar/');
Phar::mount('phar://other.phar/dir', 'phar://app.phar/dir');
Phar::mount('phar://app.phar/dir', 'phar://other.phar/dir');
show('mounts in a circle', [file_exists('phar://app.phar/dir/y'), file_exists('phar://app.phar/loop/dir/x')]);

$other->setAlias('other');
attempt('alias in use', fn () => $phar->setAlias('other'));
attempt('wrong alias', fn () => Phar::loadPhar('other.phar', 'different'));
Phar::loadPhar('app.phar', 'loaded');
show('loaded', file_get_contents('phar://loaded/dir/x'));
$code = 'echo file_get_contents("phar://other/dir/x"); try { Phar::unlinkArchive("other.phar"); } catch (PharException $e) { echo " ", $e->getMessage(); }';
show('cache list', run(pharox_php('-d', 'phar.cache_list=' . SCRATCH . '/missing.phar:' . SCRATCH . '/other.phar', '-r', $code)));
?>
--EXPECT--
included: phar://~/app.phar/conf/app.php
listed: [["conf","data","dir","main.php"],"outside",false]
written: written through
moved: [true,true,false]
taken: PharException: Mounting of /main.php to config.php within phar ~/app.phar failed
not stored: ["main.php","dir/x"]
mounts in a circle: [false,true]
alias in use: PharException: alias "other" is already used for archive "~/other.phar" and cannot be used for other archives
wrong alias: PharException: cannot load phar "~/other.phar" with implicit alias "other" under different alias "different"
loaded: x
cache list: x phar archive "other.phar" is in phar.cache_list, cannot unlinkArchive()
