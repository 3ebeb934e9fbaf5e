--TEST--
The loader of a prefixed project gives exposed symbols their old names, beside a host that has the same packages
--FILE--
<?php
require __DIR__ . '/../support/build.php';

mkdir('project');
chdir('project');
write_package('modern', ['autoload' => ['psr-4' => ['Modern\\' => 'src'], 'files' => ['functions.php', 'start.php', 'polyfill.php']]], [
    'src/Shape.php' => '<?php namespace Modern; interface Shape {}',
    'src/Square.php' => '<?php namespace Modern; class Square implements Shape {}',
    'src/Bridge.php' => '<?php namespace Modern; class Bridge extends \Absent\Base {}',
    'functions.php' => <<<'PHP'
        <?php
        namespace Modern;
        if (!function_exists(__NAMESPACE__ . '\greet')) {
            function greet($word = 'Hello', $name = 'world') { return "$word $name"; }
            function swap($text, $from = 'a', &$count = null, $to = 'o') { return str_replace($from, $to, $text, $count); }
            function clear($arguments, &...$values) { foreach ($values as &$value) { $value = $arguments; } }
            function &first(array &$list) { return $list[0]; }
            function total() { return array_sum(func_get_args()); }
        }
        PHP,
    'polyfill.php' => '<?php if (!function_exists("uv_now")) { function uv_now() { return 7; } }',
    'unused.php' => '<?php if (!function_exists("uv_run")) { function uv_run() {} }',
    'start.php' => '<?php $GLOBALS["started"][] = __NAMESPACE__ . ":" . ("Modern" . "\\\\greet")();',
]);
write_package('old', ['autoload' => ['psr-0' => ['Mapper' => 'src/', 'Old_' => 'src/', 'Mapper\\Test\\' => 'tests/']]], [
    'src/Mapper.php' => '<?php class Mapper {}',
    'src/Mapper/Deep/Fault.php' => '<?php namespace Mapper; class Deep_Fault {}',
    'src/Old/Table.php' => '<?php class Old_Table {}',
]);
write_files([
    'src/Any/Thing.php' => '<?php namespace Any; class Thing {}',
    'scoper.inc.php' => '<?php return ["prefix" => "Own", "expose-namespaces" => ["Modern"]];',
]);
composer_install(['require' => ['example/modern' => '*', 'example/old' => '*'], 'autoload' => ['psr-4' => ['' => 'src']]]);
shell('mkdir ../input; cp -rL composer.json scoper.inc.php src vendor ../input');
chdir('../input');
pharox('scope', '--output-dir', '../scoped');
chdir('..');
// A name of its own for Composer's generated class, as the host's lock file would give it.
run(['composer', 'config', 'autoloader-suffix', 'Own', '--working-dir', 'scoped']);
run(['composer', 'dump-autoload', '--quiet', '--working-dir', 'scoped']);

$load = '$loader = require "scoped/vendor/scoper-autoload.php";';
$check = fn ($label, $code, $before = '') => show($label, run(built_in_php('-r', "$before $load echo json_encode($code);")));
$check('loader, twice', '[get_class($loader), $loader === require "scoped/vendor/scoper-autoload.php"]');
$check('PSR-0 and the fallback', 'array_map("class_exists", ["Own\Mapper", "Own\Mapper\Deep_Fault", "Own\Old_Table", "Own\Any\Thing"])');
$check('not exposed', '[class_exists("Any\Thing"), class_exists("Mapper\Deep_Fault")]');
$check('old names', '[get_class(new Modern\Square()), get_class(new old_table()), interface_exists("Modern\Shape")]');
$check('types', '[new Own\Modern\Square() instanceof Modern\Shape, (fn (Mapper $it) => true)(new Own\Mapper())]');
$check('a name that the host has', '[get_class(new Mapper()), get_class(new Own\Mapper())]', 'class Mapper {}');
$check('omitted and named', '[Modern\greet(), Modern\greet("Hi"), Modern\greet(name: "Ada"), Modern\total(1, 2, 3)]');
$check('references', '[Modern\swap("banana"), Modern\swap("banana", "n", $a, "t"), $a, Modern\swap("banana", count: $b, to: "e"), $b]');
$check('polyfills', '[uv_now(), function_exists("uv_run")]');
$check('variadic references', '[Modern\clear(7, $a, $b), $a, $b]');
$check('returned reference', '(function () { $list = [1]; $item = &Modern\first($list); $item++; return $list; })()');

$host = 'require "project/vendor/autoload.php";';
$check('files after the host', '$started', $host);
$check('files before the host', "(function () { $host return \$GLOBALS['started']; })()");
?>
--EXPECT--
loader, twice: ["Composer\\Autoload\\ClassLoader",true]
PSR-0 and the fallback: [true,true,true,true]
not exposed: [false,false]
old names: ["Own\\Modern\\Square","Own\\Old_Table",true]
types: [true,true]
a name that the host has: ["Mapper","Own\\Mapper"]
omitted and named: ["Hello world","Hi world","Hello Ada",6]
references: ["bonono","batata",2,"benene",3]
polyfills: [7,false]
variadic references: [null,7,7]
returned reference: [2]
files after the host: [":Hello world","Own:Hello world"]
files before the host: ["Own:Hello world",":Hello world"]
