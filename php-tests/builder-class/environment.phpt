--TEST--
A program that a build runs gets PHP's environment, also where PHP has its own `environ`
--FILE--
<?php
require __DIR__ . '/../support/build.php';

// The linker gives most PHP binaries such a copy, but not Debian's.
write_files(['copy.c' => 'char **__environ; extern char **environ __attribute__((alias("__environ")));']);
run(['cc', '-shared', '-fPIC', '-o', 'copy.so', 'copy.c']);
write_files(['site/index.php' => '<?php', 'site/vendor/autoload.php' => '<?php function greeting() { return getenv("FIRST") . getenv("LATER"); }']);
write_json('site/box.json', ['metadata' => 'greeting']);

$script = 'putenv("LATER=world"); [$path] = Pharox\Builder::buildManifest("site"); echo (new Phar($path))->getMetadata();';
show('as it is', run(pharox_php('-r', $script), ['FIRST' => 'hello ']));
show('with a copy', run(['env', 'LD_PRELOAD=' . SCRATCH . '/copy.so', ...pharox_php('-r', $script)], ['FIRST' => 'hello ']));
?>
--EXPECT--
as it is: hello world
with a copy: hello world
