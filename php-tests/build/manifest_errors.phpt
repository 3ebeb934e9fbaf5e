--TEST--
A manifest is read in any encoding, and a bad one is explained
--FILE--
<?php
require __DIR__ . '/../support/build.php';

write_files(['index.php' => '<?php', 'a/x' => '', 'b/x' => '']);
show_encodings('box.json', "{\n  \"banner\": \"Café ☕\",\n  \"output\": \"app.phar\"\n}\n", 'app.phar');
$before = sha1_file('app.phar');
foreach (["{\n  \"é\": 1 2\n}", "{\n  \"main\": \"index.php\",\n}", "{\n\"banner\": \"Caf\xe9\"}", '', '[]'] as $text) {
    file_put_contents('box.json', $text);
    transcript('validate');
}
refusal(['compresion' => 'GZ']);
refusal(['compression' => 'GZIP']);
refusal(['chmod' => 755]);
refusal(['files' => [1]]);
refusal(['main' => true]);
refusal(['compactors' => ['KevinGH\Box\Compactor\PhpScoper']]);
refusal(['php-scoper' => 'scoper.inc.php']);
refusal(['compactors' => 'Acme\Compactor']);
refusal(['finder' => [['in' => '.', 'notname' => 'x']]]);
refusal(['finder' => [['name' => 'x']]]);
refusal(['timestamp' => 'yesterday']);
refusal(['algorithm' => 'OPENSSL']);
refusal(['files' => ['missing.php']]);
transcript('validate', '--settings-only');
transcript('validate', '--json');
refusal(['files' => ['a']]);
refusal(['directories' => ['a', 'b'], 'map' => [['a' => 'b']]]);
refusal(['base-path' => 'a', 'main' => '../index.php']);
refusal(['output' => 'index.php']);
write_files(['a/star*' => '']);
refusal([]);
show('the previous phar stays', $before === sha1_file('app.phar'));
transcript('build', '-d', 'b');
transcript('build', 'b');

preg_match('/const KEYS: &str = "(.*?)";/s', file_get_contents(__DIR__ . '/../../crates/pharox-build/src/manifest/boxjson/mod.rs'), $match);
$manual = file_get_contents(__DIR__ . '/../../docs/box-json.md');
show('keys missing from the manual', array_values(array_filter(preg_split('/[\s\\\\]+/', $match[1]), fn ($key) => !str_contains($manual, "`$key`"))));
?>
--EXPECT--
same phar: {"BOM":true,"CRLF":true,"UTF-16LE":true,"UTF-16BE":true,"UTF-16 without BOM":true}
$ pharox validate
error: box.json: line 2, column 10: expected `,` or `}`
[exit 1]
$ pharox validate
error: box.json: line 3, column 1: trailing comma
[exit 1]
$ pharox validate
error: ~/box.json: line 2 is neither UTF-8 nor UTF-16
hint: save the file as UTF-8
[exit 1]
$ pharox validate
error: box.json: line 1, column 1: EOF while parsing a value
[exit 1]
$ pharox validate
error: box.json: the manifest must be a set of keys and values, not a list
[exit 1]
[1] error: box.json: unknown key "compresion"
hint: did you mean "compression"?
[1] error: box.json: unknown compression "GZIP"
hint: did you mean "GZ"?
[1] error: box.json: "chmod" must be octal digits in quotes, such as "0755", not 755
[1] error: box.json: "files" must be a list of strings, not 1
[1] error: box.json: "main" must be a path or false, not true
[1] error: box.json: PHP-Scoper is not supported
hint: remove the PhpScoper compactor, or run php-scoper first and build from its output
[1] error: box.json: PHP-Scoper is not supported
hint: remove "php-scoper", or run php-scoper first and build from its output
[1] error: box.json: the custom compactor "Acme\Compactor" is not supported
hint: the compactors are KevinGH\Box\Compactor\Php and KevinGH\Box\Compactor\Json
[1] error: box.json: unknown key "notname"
hint: did you mean "notName"?
[1] error: box.json: a finder does not say where to look
hint: give it an "in"
[1] error: box.json: cannot read the date "yesterday"
hint: write a date from 1970 to 2105, like 2024-05-31 or 2024-05-31T14:00:00+02:00
[1] error: box.json: an OPENSSL signature needs a private key
hint: set "key" to the path of a PEM file
[1] error: "files" names "~/missing.php", which does not exist
hint: correct the path, or create it before the build
$ pharox validate --settings-only
box.json is valid
$ pharox validate --json
{
  "valid": false,
  "error": "\"files\" names \"~/missing.php\", which does not exist",
  "hint": "correct the path, or create it before the build"
}
error: "files" names "~/missing.php", which does not exist
hint: correct the path, or create it before the build
[exit 1]
[1] error: "files" names the folder "a"
hint: move it to "directories"
[1] error: both "~/a/x" and "~/b/x" would be stored as "b/x"
hint: leave one out, or map them to different names
[1] error: cannot pack "~/index.php": it lies outside the project
hint: build from a folder that holds it, or map it to another name
[1] error: the phar cannot replace "~/index.php"
hint: give it a file name of its own, such as app.phar
[1] error: cannot pack "~/a/star*": PHP cannot open such a name (star)
hint: rename it or leave it out
the previous phar stays: true
$ pharox build -d b
error: found no script for the phar to run in "~/b"
hint: add an index.php, a "bin" to composer.json, or a "main" to box.json
[exit 1]
$ pharox build b
error: there is no target "b": this project builds one phar
hint: leave the target out; --working-dir names a folder, and --config a manifest
[exit 1]
keys missing from the manual: []
