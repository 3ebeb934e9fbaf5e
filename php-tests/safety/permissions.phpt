--TEST--
A user who may write only the file itself, or not even that
--INI--
phar.readonly=0
--EXTENSIONS--
pcntl
posix
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

mkdir('locked');
make_archive('locked/writable.tar', ['old' => str_repeat('x', 5000)]);
make_archive('readonly.tar', ['old' => 'x']);
chmod('locked/writable.tar', 0666);
chmod('readonly.tar', 0444);
chmod('locked', 0555);
chmod('.', 0777);
$isRoot = posix_geteuid() === 0;
if (pcntl_fork() === 0) {
    $isRoot && posix_setuid(65534);
    $tar = new PharData('locked/writable.tar');
    $tar['new'] = 'grown';
    unset($tar['old']);
    attempt('read-only file', fn () => (new PharData('readonly.tar'))->addFromString('new', ''));
    attempt('read-only file', fn () => file_put_contents('phar://readonly.tar/new', ''));
    attempt('locked directory', fn () => (new PharData('locked/new.tar'))->addFromString('new', ''));
    exit;
}
pcntl_wait($status);
show('written in place', trim(shell('tar -tf locked/writable.tar')));

$owner = $isRoot ? 65534 : posix_geteuid();
chown('locked/writable.tar', $owner);
(new PharData('locked/writable.tar'))->addFromString('more', '');
show('owner kept', fileowner('locked/writable.tar') === $owner);
?>
--EXPECT--
read-only file: PharException: phar error: archive "~/readonly.tar": cannot write "~/readonly.tar": Permission denied (os error 13)
read-only file warns: file_put_contents(phar://readonly.tar/new): Failed to open stream: phar error: archive "~/readonly.tar": cannot write "~/readonly.tar": Permission denied (os error 13)
read-only file: false
locked directory: PharException: phar error: archive "~/locked/new.tar": cannot write "~/locked/new.tar": Permission denied (os error 13)
written in place: new
owner kept: true
