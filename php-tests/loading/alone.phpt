--TEST--
Without the built-in extension, Pharox has its names
--SKIPIF--
<?php is_file(ini_get('extension_dir') . '/phar.so') or exit('skip needs the built-in phar as a shared extension') ?>
--FILE--
<?php
require __DIR__ . '/../support/load-modes.php';

show_mode('alone', ['-d', 'extension=' . getenv('PHAROX_EXTENSION')]);
?>
--EXPECT--
alone: [true,true,"Phar","PharFileInfo","PharException","phar://@!",true]
  phpinfo: alone
