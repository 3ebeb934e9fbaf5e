--TEST--
Replacing and beside, Pharox has the right names: in either load order, and with phar compiled in
--FILE--
<?php
require __DIR__ . '/../support/load-modes.php';

$pharox = ['-d', 'extension=' . getenv('PHAROX_EXTENSION')];
$builtIn = extension_options('phar');
$replace = ['-d', 'pharox.replace=1'];
show_mode('replacing, built-in first', [...$builtIn, ...$pharox, ...$replace]);
show_mode('replacing, Pharox first', [...$pharox, ...$builtIn, ...$replace]);
show_mode('beside, built-in first', [...$builtIn, ...$pharox]);
show_mode('beside, Pharox first', [...$pharox, ...$builtIn]);
?>
--EXPECT--
replacing, built-in first: [true,true,"Phar","PharFileInfo","PharException","phar://@!",true]
  phpinfo: replacing
replacing, Pharox first: [true,true,"Phar","PharFileInfo","PharException","phar://@!",true]
  phpinfo: replacing
beside, built-in first: [true,false,"Pharox\\Phar","Pharox\\PharFileInfo","Pharox\\PharException","pharox://@!",true]
  phpinfo: beside
beside, Pharox first: [true,false,"Pharox\\Phar","Pharox\\PharFileInfo","Pharox\\PharException","pharox://@!",true]
  phpinfo: beside
