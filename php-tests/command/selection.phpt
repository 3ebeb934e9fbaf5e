--TEST--
The stub follows a map, and base paths and links are respected
--FILE--
<?php
require __DIR__ . '/../support/build.php';

write_files(array_fill_keys(['index.php', 'A/a.php', 'B/b.php', 'B/A/ba.php'], '@word@'));
build_with(['directories' => ['A', 'B/A'], 'map' => [['B/A' => 'lib'], ['' => 'app']], 'replacements' => ['word' => 'replaced']]);
show('the stub follows', run(built_in_php('app.phar')));

write_json('config/build.json', ['base-path' => 'B', 'main' => 'b.php', 'directories' => ['A']]);
transcript('build', '-c', 'config/build.json');

symlink('../B/A', 'A/linked');
write_json('box.json', ['directories' => ['A']]);
transcript('build', '--dry-run');
symlink('..', 'B/A/loop');
build_with(['main' => false, 'finder' => [['in' => 'B/A', 'followLinks' => true]]]);
show('followLinks', names_in('app.phar'));
?>
--EXPECT--
the stub follows: replaced
$ pharox build -c config/build.json
Built B/b.phar: 2 files, SIZE
$ pharox build --dry-run
warning: "~/A/linked" is left out: it is a link; list it by name to pack what it leads to
A/a.php
index.php
Would build index.phar from 2 files
followLinks: B/A/ba.php
