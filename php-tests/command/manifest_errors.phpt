--TEST--
The command reports a bad manifest, and passes one with warnings
--FILE--
<?php
require __DIR__ . '/../support/build.php';

write_files(['index.php' => '<?php', 'b/x' => '']);
file_put_contents('box.json', '[]');
transcript('validate');
refusal(['files' => ['missing.php']]);
transcript('validate', '--settings-only');
transcript('validate', '--json');
write_json('box.json', ['annotations' => false]);
transcript('validate');
transcript('validate', '-i', '--quiet');
unlink('box.json');
transcript('build', '-d', 'b');
transcript('build', 'b');
?>
--EXPECT--
$ pharox validate
error: box.json: the manifest must be a set of keys and values, not a list
[exit 1]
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
$ pharox validate
warning: "annotations" has no effect without the Php compactor
box.json is valid
$ pharox validate -i --quiet
$ pharox build -d b
error: found no script for the phar to run in "~/b"
hint: add an index.php, a "bin" to composer.json, or a "main" to box.json
[exit 1]
$ pharox build b
error: there is no target "b": this project builds one phar
hint: leave the target out; --working-dir names a folder, and --config a manifest
[exit 1]
