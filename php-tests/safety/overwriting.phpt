--TEST--
Extracting over files keeps their owner, and works where only the file is writable
--EXTENSIONS--
pcntl
posix
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

make_archive('update.tar', ['lib/a' => 'new']);
write_files(array_fill_keys(['owned/lib/a', 'locked/lib/a', 'shared/lib/a', 'linked/lib/a'], 'older'));
shell('ln linked/lib/a outside; chmod 666 */lib/a; chmod 555 locked/lib linked/lib; chmod 777 . shared/lib');
$extract = fn ($folder) => (new PharData('update.tar'))->extractTo($folder, null, true);
$isRoot = posix_geteuid() === 0;

chown('owned/lib/a', $owner = $isRoot ? 4321 : posix_geteuid());
$extract('owned');
show('owner kept', [file_get_contents('owned/lib/a'), fileowner('owned/lib/a') === $owner]);

if (pcntl_fork() === 0) {
    $isRoot && posix_setuid(65534);
    array_map($extract, ['locked', 'shared']);
    attempt('with another name', fn () => $extract('linked'));
    exit;
}
pcntl_wait($status);
show('read-only directory', file_get_contents('locked/lib/a'));
show("another user's file", [file_get_contents('shared/lib/a'), fileowner('shared/lib/a') === posix_geteuid()]);
show('outside', file_get_contents('outside'));
?>
--EXPECT--
owner kept: ["new",true]
with another name: PharException: Extraction from phar "~/update.tar" failed: Cannot extract "lib/a" to "linked/lib/a", Permission denied (os error 13)
read-only directory: new
another user's file: ["new",true]
outside: older
