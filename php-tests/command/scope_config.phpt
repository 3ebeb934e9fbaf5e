--TEST--
scoper.inc.php: its keys, its finders, and what is wrong with it
--FILE--
<?php
require __DIR__ . '/../support/build.php';

function configure(string $settings): void
{
    write_files(['scoper.inc.php' => "<?php use Isolated\\Symfony\\Component\\Finder\\Finder;\n$settings;"]);
}

write_files([
    'src/uses.php' => '<?php namespace App; echo \Host\Api::class, " ", \WP_Post::class, " ", \Lib\B::class, " ";
        echo \defined("Lib\KEPT") ? "kept" : "prefixed", " ", \defined("Lib\OTHER") ? "kept" : "prefixed";',
    'src/raw/template.php' => '<?php namespace App;',
]);
configure('return [
    "prefix" => "Mine", "php-version" => "8.2", "output-dir" => "dist",
    "finders" => [Finder::create()->files()->in("src")],
    "exclude-files" => array_map(
        fn (SplFileInfo $file) => $file->getPathname(),
        iterator_to_array(Finder::create()->files()->in(__DIR__ . "/src/raw")),
    ),
    "exclude-namespaces" => ["Host"], "exclude-classes" => ["/^wp_/"],
    "exclude-constants" => ["/KEPT$/", "/other$/"],
    "patchers" => [fn ($path, $prefix, $code) => "$code echo \' $prefix $path\';"],
]');
transcript('scope');
$host = 'define("Lib\KEPT", 1); define("Lib\OTHER", 1); require "dist/uses.php";';
show('runs', str_replace(SCRATCH, '~', run(built_in_php('-r', $host))));
show('excluded', file_get_contents('dist/raw/template.php') === file_get_contents('src/raw/template.php'));
transcript('scope', '--no-config', '-p', 'Other', 'src');

write_files(['a.php' => 'one', 'b.md' => 'three', '.dot' => '', '.git/x' => '', 'lib/c.php' => '', 'lib/tests/d.php' => ''], 'tree');
symlink('../src/raw', 'tree/linked');
foreach (
    [
        '', '->name("*.{md,txt}")', '->notName("/\.php$/")', '->path("lib")', '->notPath("#^lib/#")', '->exclude("tests")',
        '->depth("> 0")', '->depth(0)->ignoreDotFiles(false)', '->ignoreDotFiles(false)->ignoreVCS(false)->path(".git")',
        '->contains("one")', '->size(">= 4")', '->followLinks()->sortByName()->path("linked")',
        '->filter(fn ($file) => $file->getRelativePath() === "lib")', '->name("none")->append(["tree/a.php"])',
    ] as $calls
) {
    configure("return ['finders' => [Finder::create()->files()->in('tree')$calls, ['tree/b.md']]]");
    pharox('scope', '-f');
    show("finder$calls", implode(' ', array_keys(contents_of('build'))));
}

foreach (
    [
        'return 1', 'return ["prefx" => "A"]', 'return ["prefix" => 1]', 'return ["php-version" => 8]',
        'return ["expose-global-classes" => "no"]', 'return ["exclude-classes" => ["A*"]]', 'return ["patchers" => ["nothing"]]',
        'return ["finders" => "src"]', 'return ["finders" => [Finder::create()->in("nowhere")]]',
        'Finder::create()->sortBySize()', 'exit("Bye")', 'echo "Hello"; return ["exclude-files" => ["gone.php"]]',
        'echo count(Finder::create()->directories()->in("tree/lib")); return []',
    ] as $settings
) {
    configure($settings);
    [$status, $output] = execute([getenv('PHAROX_COMMAND'), 'scope', '-fp', 'Mine', 'src']);
    echo "[$status] $output";
}
?>
--EXPECT--
$ pharox scope
Wrote dist: 2 files, prefix Mine
runs: Host\Api WP_Post Mine\Lib\B kept prefixed Mine ~/src/uses.php
excluded: true
$ pharox scope --no-config -p Other src
Wrote build: 2 files, prefix Other
finder: a.php b.md lib/c.php lib/tests/d.php
finder->name("*.{md,txt}"): b.md
finder->notName("/\.php$/"): b.md
finder->path("lib"): b.md lib/c.php lib/tests/d.php
finder->notPath("#^lib/#"): a.php b.md
finder->exclude("tests"): a.php b.md lib/c.php
finder->depth("> 0"): b.md lib/c.php lib/tests/d.php
finder->depth(0)->ignoreDotFiles(false): .dot a.php b.md
finder->ignoreDotFiles(false)->ignoreVCS(false)->path(".git"): .git/x b.md
finder->contains("one"): a.php b.md
finder->size(">= 4"): b.md
finder->followLinks()->sortByName()->path("linked"): b.md linked/template.php
finder->filter(fn ($file) => $file->getRelativePath() === "lib"): b.md lib/c.php
finder->name("none")->append(["tree/a.php"]): a.php b.md
[1] error: scoper.inc.php must return an array, not int
[1] error: scoper.inc.php: unknown key "prefx"
hint: did you mean "prefix"?
[1] error: scoper.inc.php: "prefix" must be a string, not 1
[1] error: scoper.inc.php: "php-version" must be a version such as "8.2", not 8
[1] error: scoper.inc.php: "expose-global-classes" must be true or false, not "no"
[1] error: scoper.inc.php: "exclude-classes" has "A*", which is neither a name nor a regular expression
hint: put an expression between delimiters, as in /^Acme/
[1] error: scoper.inc.php has string among its "patchers"
[1] error: scoper.inc.php must have a list for "finders", not string
[1] error: scoper.inc.php threw InvalidArgumentException: the folder "nowhere" does not exist
[1] error: scoper.inc.php threw BadMethodCallException: Pharox's Finder has no method sortBySize()
[1] error: scoper.inc.php exited: Bye
[0] warning: scoper.inc.php printed: Hello
warning: scoper.inc.php: "exclude-files" names "gone.php", which does not exist
Wrote build: 2 files, prefix Mine
[0] warning: scoper.inc.php printed: 1
Wrote build: 2 files, prefix Mine
