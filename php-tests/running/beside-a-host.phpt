--TEST--
A phar leaves the program around it its includes, its alias and its descriptors
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$library = fn ($name) => [
    'config.php' => "<?php return '$name';", "only-$name.php" => "<?php return 'only $name';",
    'index.php' => "<?php function $name() { return require 'config.php'; }",
];
make_archive('one.phar', $library('one'));
write_files($library('two'), 'two');
run(built_in_php('-r', '(new Phar("two.phar"))->buildFromDirectory("two");'));
write_files([
    'config.php' => '<?php return "host";',
    'host.php' => '<?php require "one.phar"; require "two.phar"; echo json_encode([one(), two(), require "config.php", require "only-one.php"]);',
    'asks.php' => '<?php set_include_path("phar://" . __DIR__ . "/one.phar:."); require "one.phar"; echo require "config.php";',
]);
show('each its own', run(pharox_php('host.php')));
show('with OPcache', run(pharox_php(...[...opcache_options(), '-d', 'opcache.file_update_protection=0', 'host.php'])));
show('listed by the host', run(pharox_php('asks.php')));

$main = '<?php $next = new Phar("next.phar"); echo $next["version"]->getContent(), " ", file_get_contents("phar://tool/version");
    unset($next); rename("next.phar", "tool.phar"); require "phar://tool/late.php"; require getcwd() . "/outside.php";';
write_files(['outside.php' => '<?php echo " ", file_get_contents("phar://tool/version");']);
foreach (['tool' => 'old', 'next' => 'newer'] as $name => $version) {
    make_archive("$name.phar", ['main.php' => $main, 'version' => $version, 'late.php' => "<?php echo ' $version';"], 'main.php')->setAlias('tool');
}
show('one alias', run(pharox_php('tool.phar')));

for ($number = 0; $number < 60; $number++) {
    make_archive("p$number.phar", array_fill_keys(['a.php', 'b.php'], "<?php return $number;"));
}
$code = 'foreach (["a", "b"] as $script) for ($sum = $n = 0; $n < 60; $n++) $sum += require "phar://p$n.phar/$script.php"; echo $sum;';
show('more phars than descriptors', run(['bash', '-c', 'ulimit -n 40; exec "$@"', 'bash', ...pharox_php('-r', $code)]));
?>
--EXPECT--
each its own: ["one","two","host","only one"]
with OPcache: ["one","two","host","only one"]
listed by the host: one
one alias: newer old old newer
more phars than descriptors: 1770
