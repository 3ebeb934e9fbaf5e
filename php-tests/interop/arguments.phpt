--TEST--
Arguments are converted and refused as by this PHP version's built-in extension
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$script = <<<'PHP'
    set_error_handler(fn ($level, $message) => print "$level $message\n");
    class Text { public function __toString() { return 'a'; } }
    class Throwing { public function __toString() { throw new LogicException('no text'); } }
    class Nameless extends SplFileInfo { #[ReturnTypeWillChange] public function getPathname() { return []; } }
    function report($label, $call) {
        try {
            $result = json_encode($call());
        } catch (Throwable $thrown) {
            $result = $thrown::class . ' ' . $thrown->getMessage();
        }
        echo "$label $result\n";
    }
    $phar = new Phar("$argv[1]/a.phar");
    $phar['a'] = 'a';
    $calls = [
        'string' => fn ($it) => Phar::isValidPharFilename($it),
        'untyped' => fn ($it) => $phar->offsetExists($it),
        '?string' => fn ($it) => is_string(Phar::createDefaultStub('a.php', $it)),
        'int' => fn ($it) => $phar->isFileFormat($it),
        '?int' => fn ($it) => $phar->convertToData(Phar::PHAR, $it),
        'bool' => fn ($it) => Phar::isValidPharFilename('a.tar', $it),
        'array' => fn ($it) => $phar->getMetadata($it),
        'array|string|null' => fn ($it) => $phar->extractTo('', $it),
        'object' => fn ($it) => $phar->buildFromIterator($it),
        '?callable' => fn ($it) => Phar::webPhar("\0", null, null, [], $it ?? 1),
    ];
    $values = [null, true, false, 0, 2, 1.0, 1.5, 1e30, '', '1', ' 2', '2x', 'a', [], ['Text', 'no'], new Text(), new Throwing(), new stdClass(), STDIN];
    foreach ($calls as $type => $call) {
        foreach ($values as $index => $value) {
            report("$type $index", fn () => $call($value));
        }
    }

    // What changed between PHP 8.2 and 8.6.
    report('stub', fn () => $phar->setStub(fopen('data:,<?php __HALT_COMPILER();', 'r'), 100));
    report('item', fn () => $phar->buildFromIterator(new ArrayIterator(['a' => 1])));
    report('mung', fn () => Phar::mungServer(['OTHER']));
    $tar = new Phar("$argv[1]/b.phar.tar");
    $tar->setStub('<?php return "ran"; __HALT_COMPILER();');
    foreach (['b.phar.x', 'b.pharma'] as $name) {
        copy("$argv[1]/b.phar.tar", "$argv[1]/$name");
        ob_start();
        include "./$argv[1]/$name";
        report($name, fn () => ob_get_clean() !== '');
    }
    if (PHP_VERSION_ID >= 80600) {
        report('path', fn () => $phar->buildFromIterator(new ArrayIterator([new Nameless('a')]), '.'));
        report('reserved', fn () => $phar->addEmptyDir('/.phar'));
        report('not reserved', fn () => $phar->addEmptyDir('.pharma'));
    }
    PHP;
foreach (['weak' => 0, 'strict' => 1] as $mode => $isStrict) {
    write_files(["$mode.php" => "<?php declare(strict_types=$isStrict);\n$script"]);
    $answers = [];
    foreach (['pharox' => pharox_php(...), 'built-in' => built_in_php(...)] as $name => $php) {
        mkdir("$name-$mode");
        $answers[] = explode("\n", str_replace("$name-$mode", '', run($php("$mode.php", "$name-$mode"))));
    }
    show($mode, [count($answers[1]) > 190, array_diff_assoc(...$answers), array_diff_assoc(...array_reverse($answers))]);
}
?>
--EXPECT--
weak: [true,[],[]]
strict: [true,[],[]]
