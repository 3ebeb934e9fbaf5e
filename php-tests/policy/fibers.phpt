--TEST--
A callback that is under way excuses only its own operation, not another fiber's or one after a fatal error
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

make_archive('a.tar', ['f' => 'text']);
write_files(['fatal.php' => <<<'PHP'
    <?php
    Pharox\Policy::callback(function () { static $calls = 0; $calls++ || eval('class A {} class A {}'); return false; })->enforce();
    register_shutdown_function(fn () => print(json_encode(@file_get_contents('phar://a.tar/f'))));
    file_get_contents('phar://a.tar/f');
    PHP]);
show('after a fatal error', execute(pharox_php('-d', 'display_errors=0', 'fatal.php'))[1]);

// It looks at the file itself, and then waits for its verdict.
Pharox\Policy::callback(fn ($url) => file_get_contents($url) === 'text' && Fiber::suspend())->enforce();
$fibers = array_map(fn () => new Fiber(fn () => @file_get_contents('phar://a.tar/f')), range(0, 19));
array_map(fn ($fiber) => $fiber->start(), $fibers);
foreach ($fibers as $number => $fiber) {
    $fiber->resume($number % 2 === 1);
}
show('each is asked', array_count_values(array_map(fn ($fiber) => $fiber->getReturn() ?: 'refused', $fibers)));
?>
--EXPECT--
after a fatal error: false
each is asked: {"refused":10,"text":10}
