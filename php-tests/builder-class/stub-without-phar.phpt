--TEST--
A self-extracting stub from Pharox\Stub runs on a PHP that has no phar extension
--SKIPIF--
<?php is_file(ini_get('extension_dir') . '/phar.so') or exit('skip needs the built-in phar as a shared extension') ?>
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/stubs.php';

mkdir('tmp');
show('with no extension', [run([PHP_BINARY, '-n', '-d', 'sys_temp_dir=' . SCRATCH . '/tmp', 'self.phar']), scandir('tmp')]);
show('web, neither', array_map(fn ($path) => trim(cgi_body('web.phar', $path, [])), ['/page.php', '/data.txt', '/nothing']));
show('a stub that is not for the web serves no files', cgi_body('self.phar', '/data.txt', []));
?>
--EXPECT--
with no extension: ["first no alias",[".",".."]]
web, neither: ["page","data","Not found"]
a stub that is not for the web serves no files: first no alias
