--TEST--
What the compactors keep, as `pharox process` shows it
--FILE--
<?php
require __DIR__ . '/../support/build.php';

write_files([
    'index.php' => <<<'PHP'
        <?php
        /**
         * Prose, with mail@example.org and {@link there}.
         *
         * @param int $id The key,
         *     in two lines.
         * @ORM\Table(
         *     name="a (b",
         *     @Index(columns={"c"})
         * )
         * @return void
         */
        #[Route('/a')]   // why
        function    show(/** @var int */ $id) {}
        /** @Annotation */ class A {}
        PHP,
    'data.json' => "{\n  \"a b\": [1.0, 1e400, \"\\\" \\\\\"],\n  \"c\": {}\n}\n",
    'broken.json' => '{ "a": ',
    'raw.php' => '<?php // as it is',
]);
$compactors = ['KevinGH\Box\Compactor\Php', 'KevinGH\Box\Compactor\Json'];
foreach ([true, ['ignore' => ['orm\table', 'Annotation', 'return']], false] as $annotations) {
    write_json('box.json', compact('compactors', 'annotations'));
    echo str_replace("\n", '|', pharox('process', 'index.php')), "\n";
}
write_json('box.json', ['compactors' => $compactors, 'directories' => [], 'files-bin' => ['raw.php']]);
foreach (['data.json', 'broken.json', 'raw.php'] as $file) {
    show($file, trim(pharox('process', $file)));
}
?>
--EXPECT--
<?php|/**|||||* @ORM\Table(|* name="a (b",|* @Index(columns={"c"})|* )|| */|#[Route('/a')]|function show( $id) {}|/** @Annotation */ class A {}
<?php|/**|||* @param int $id The key,|* in two lines.|||* @Index(columns={"c"})|* )|| */|#[Route('/a')]|function show(/** @var int */ $id) {}|class A {}
<?php|/**| * Prose, with mail@example.org and {@link there}.| *| * @param int $id The key,| *     in two lines.| * @ORM\Table(| *     name="a (b",| *     @Index(columns={"c"})| * )| * @return void| */|#[Route('/a')]|function show(/** @var int */ $id) {}|/** @Annotation */ class A {}
data.json: {"a b":[1.0,1e400,"\" \\"],"c":{}}
broken.json: { "a":
raw.php: <?php // as it is
