--TEST--
What a stream has written counts before it is closed
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$phar = make_archive('a.phar', ['old' => 'before', 'd/one' => '1', 'e/two' => '2']);
[$new, $old] = [fopen('phar://a.phar/dir/new', 'w'), fopen('phar://a.phar/old', 'w')];
show('opened', [count($phar), scandir('phar://a.phar/dir'), $phar['old']->getContent()]);
fwrite($new, 'first');
fwrite($old, 'after');
$phar['dir/new']->chmod(0700);
$phar->compress(Phar::GZ);
show('converted', contents_of('phar://a.phar.gz'));
fwrite($new, ' second');
fflush($new);
show('flushed', file_get_contents('phar://a.phar/dir/new'));
unset($phar['old']);
array_map('fclose', [$new, $old]);
show('closed', [decoct($phar['dir/new']->getPerms()), isset($phar['old'])]);

show('merged', [rename('phar://a.phar/d', 'phar://a.phar/e'), scandir('phar://a.phar/e')]);
unset($phar['dir/new']);
$phar['dir'] = 'a file now';
show('where a directory was', scandir('phar://a.phar'));
?>
--EXPECT--
opened: [4,["new"],"before"]
converted: {"d/one":"1","dir/new":"first","e/two":"2","old":"after"}
flushed: first second
closed: ["100700",false]
merged: [true,["one","two"]]
where a directory was: ["dir","e"]
