--TEST--
pharox scope writes a prefixed copy, and replaces only what it may
--FILE--
<?php
require __DIR__ . '/../support/build.php';

write_files([
    'in/src/A.php' => '<?php namespace Acme; class A {}',
    'in/bin/tool' => "#!/usr/bin/env php\n<?php require \$argv[1]; echo get_class(new Acme\\A());",
    'in/notes.txt' => 'Acme\A',
    'in/.env' => 'SECRET=1',
]);
chmod('in/bin/tool', 0750);
transcript('scope', '-p', 'Mine', '-o', 'out', 'in');
show('runs', run(built_in_php('out/bin/tool', 'out/src/A.php')));
show('mode', decoct(fileperms('out/bin/tool') & 0777));
show('text', file_get_contents('out/notes.txt'));
show('dot file', file_exists('out/.env'));

transcript('add-prefix', '-p', 'Mine', '-o', 'out', 'in');
transcript('scope', '-fp', 'Mine', '-o', 'out', 'in/src/A.php');
show('replaced', array_keys(contents_of('out')));
transcript('scope', '-p', "a'b", 'in');
transcript('scope', '-c', 'missing.php', 'in');
transcript('scope', 'missing');

symlink('in', 'link');
$before = snapshot('in');
transcript('scope', '-f', '-o', '.', 'in');
transcript('scope', '-f', '-o', 'link', 'in/src');
transcript('scope', '-f', '-o', 'in/notes.txt', 'in/src');
transcript('scope', '-f', '-o', 'in/src', 'in');
show('input untouched', $before === snapshot('in'));

$derived = fn () => pharox('scope', '-f', '-d', 'in');
$first = $derived();
show('derived', preg_replace('/[0-9a-f]{12}\s*/', 'HASH', $first));
show('the same, though build/ is there now', $derived() === $first);
write_files(['in/notes.txt' => 'changed']);
show('the same for other files', $derived() === $first);

write_files(['bad/broken.php' => "<?php\n\nclass {"]);
$tell = function (string ...$options) {
    [$status, $output] = execute([getenv('PHAROX_COMMAND'), 'scope', '-fp', 'Mine', '-o', 'out', 'bad', ...$options]);
    echo "[$status] ", preg_replace('/(line \d+: ).*?(; the file.*)?$/m', '$1REASON$2', $output);
    show('output', array_keys(contents_of('out')));
};
$tell('--stop-on-failure');
$tell();
show('unchanged', file_get_contents('out/broken.php') === file_get_contents('bad/broken.php'));
show('left behind', glob('.pharox-*'));
$command = [getenv('PHAROX_COMMAND'), 'scope', '-fp', 'Mine', '-o', 'out', 'in/src'];
show('with no PHP to start', trim(run($command, ['PATH' => SCRATCH])));
?>
--EXPECT--
$ pharox scope -p Mine -o out in
Wrote out: 3 files, prefix Mine
runs: Mine\Acme\A
mode: 750
text: Acme\A
dot file: false
$ pharox add-prefix -p Mine -o out in
error: "~/out" exists
hint: replace it with --force
[exit 1]
$ pharox scope -fp Mine -o out in/src/A.php
Wrote out: 1 file, prefix Mine
replaced: ["A.php"]
$ pharox scope -p a'b in
error: the prefix "a'b" is not a namespace name
hint: use letters, digits, _ and \, as in Acme\Vendor
[exit 1]
$ pharox scope -c missing.php in
error: there is no configuration file "missing.php"
[exit 1]
$ pharox scope missing
error: cannot read "~/missing": No such file or directory (os error 2)
[exit 1]
$ pharox scope -f -o . in
error: the output "~" holds the working directory, "~"
hint: choose another folder with --output-dir
[exit 1]
$ pharox scope -f -o link in/src
error: the output "~/link" holds an input, "~/in/src"
hint: choose another folder with --output-dir
[exit 1]
$ pharox scope -f -o in/notes.txt in/src
error: "~/in/notes.txt" exists
hint: it is no folder, so choose another with --output-dir
[exit 1]
$ pharox scope -f -o in/src in
error: the output "~/in/src" holds an input, "~/in/src/A.php"
hint: choose another folder with --output-dir, or delete this one
[exit 1]
input untouched: true
derived: Wrote build: 3 files, prefix _PharoxHASH
the same, though build/ is there now: true
the same for other files: false
[1] error: bad/broken.php: line 3: REASON
output: ["A.php"]
[0] warning: bad/broken.php: line 3: REASON; the file is left as it is
Wrote out: 1 file, prefix Mine
output: ["broken.php"]
unchanged: true
left behind: []
with no PHP to start: Wrote out: 1 file, prefix Mine
