--TEST--
OPcache preloads what a stub declares, and its functions know an archive's scripts
--INI--
phar.readonly=0
--EXTENSIONS--
posix
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$caching = [...opcache_options(), '-d', 'opcache.revalidate_freq=0'];
foreach (['phar', 'phar.tar', 'phar.zip'] as $kind) {
    make_archive("lib.$kind", ['Entry.php' => '<?php class Entry extends Loader {}'])
        ->setStub('<?php class Loader {} function helper() { return "helper"; } $stub = "ran"; __HALT_COMPILER();');
    write_files([
        'preload.php' => "<?php require __DIR__ . '/lib.$kind'; require 'phar://' . __DIR__ . '/lib.$kind/Entry.php'; class App extends Loader {}",
        'request.php' => "<?php echo get_parent_class(new App()), ' ', get_parent_class(new Entry()), ' ', helper(); require 'lib.$kind'; echo ' ', \$stub;",
    ]);
    $preloading = ['-d', 'opcache.preload=' . SCRATCH . '/preload.php', '-d', 'opcache.preload_user=' . posix_getpwuid(posix_geteuid())['name']];
    show($kind, execute(pharox_php(...[...$caching, ...$preloading, 'request.php'])));
}

make_archive('app.phar', ['a.php' => '<?php', 'b.php' => '<?php']);
write_files(['ask.php' => '<?php $root = "phar://" . __DIR__ . "/app.phar"; require "$root/a.php"; $was = opcache_is_script_cached("$root/b.php");
    opcache_compile_file("$root/b.php"); opcache_invalidate("$root/a.php");
    echo json_encode([$was, opcache_is_script_cached("$root/a.php"), opcache_is_script_cached("$root/b.php"), filemtime("$root/a.php") > time() - 600]);']);
show('cached', run(pharox_php(...[...$caching, 'ask.php'])));
?>
--EXPECT--
phar: [0,"Loader Loader helper ran"]
phar.tar: [0,"Loader Loader helper ran"]
phar.zip: [0,"Loader Loader helper ran"]
cached: [false,true,true,true]
