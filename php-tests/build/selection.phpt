--TEST--
files, directories, finders, blacklist and map choose and name the entries
--FILE--
<?php
require __DIR__ . '/../support/build.php';

write_files(array_fill_keys([
    'index.php', 'README.md', 'auth.json', '.env', 'A/a.php', 'B/b.php', 'B/A/ba.php', 'B/BA.txt', 'B/.hidden',
    'B/.git/HEAD', 'B/tests/t.php', 'B/deep/er/d.twig',
], '@word@'));
write_files(['B/big.txt' => str_repeat('needle ', 300)]);
touch('B/BA.txt', strtotime('2001-01-01'));
$list = function (string $label, array $settings) {
    build_with($settings + ['replacements' => ['word' => 'replaced']]);
    show($label, names_in('app.phar'));
};
$list('discovery', []);
$list('again, without its own output', []);
$list('blacklist', ['blacklist' => ['A', 'B/deep/']]);
$list('a file beats the blacklist', ['directories' => ['A'], 'blacklist' => ['A'], 'files' => ['A/a.php', '.env']]);
$list('directories', ['directories' => ['B']]);
$list('forced discovery', ['directories' => ['B/tests'], 'force-autodiscovery' => true]);
$list('map', ['directories' => ['A', 'B/A'], 'map' => [['B/A' => 'lib'], ['' => 'app']]]);
show('  the stub follows', run(built_in_php('app.phar')));
foreach (
    [
        ['name' => '*.{twig,txt}', 'notName' => '/^BIG/i'],
        ['exclude' => ['tests', 'deep/er'], 'notPath' => 'A/'],
        ['path' => '#^deep/#'],
        ['depth' => 1],
        ['depth' => ['> 0', '!= 1']],
        ['size' => '>= 2K'],
        ['date' => 'before 2002-01-01'],
        ['contains' => '/nee+dle/', 'append' => ['README.md']],
        ['ignoreDotFiles' => false, 'notName' => '?*.*', 'sortByName' => true],
        ['ignoreDotFiles' => false, 'ignoreVCS' => false, 'name' => 'HEAD'],
    ] as $finder
) {
    $list(json_encode($finder, JSON_UNESCAPED_SLASHES), ['main' => false, 'finder' => [['in' => 'B'] + $finder]]);
}
$list('-bin', ['directories' => [], 'files-bin' => ['README.md'], 'directories-bin' => ['A'], 'finder-bin' => [['in' => 'B', 'name' => 'b.php']]]);
show('  contents', contents_of('phar://' . SCRATCH . '/app.phar'));

write_json('config/build.json', ['base-path' => 'B', 'main' => 'b.php', 'directories' => ['A']]);
transcript('build', '-c', 'config/build.json');

symlink('../B/A', 'A/linked');
write_json('box.json', ['directories' => ['A']]);
transcript('build', '--dry-run');
symlink('..', 'B/A/loop');
$list('followLinks', ['main' => false, 'finder' => [['in' => 'B/A', 'followLinks' => true]]]);
?>
--EXPECT--
discovery: A/a.php B/A/ba.php B/BA.txt B/b.php B/big.txt B/deep/er/d.twig index.php
again, without its own output: A/a.php B/A/ba.php B/BA.txt B/b.php B/big.txt B/deep/er/d.twig index.php
blacklist: B/BA.txt B/b.php B/big.txt index.php
a file beats the blacklist: .env A/a.php index.php
directories: B/A/ba.php B/BA.txt B/b.php B/big.txt B/deep/er/d.twig B/tests/t.php index.php
forced discovery: A/a.php B/A/ba.php B/BA.txt B/b.php B/big.txt B/deep/er/d.twig B/tests/t.php index.php
map: app/A/a.php app/index.php lib/ba.php
  the stub follows: replaced
{"name":"*.{twig,txt}","notName":"/^BIG/i"}: B/BA.txt B/deep/er/d.twig
{"exclude":["tests","deep/er"],"notPath":"A/"}: B/BA.txt B/b.php B/big.txt
{"path":"#^deep/#"}: B/deep/er/d.twig
{"depth":1}: B/A/ba.php B/tests/t.php
{"depth":["> 0","!= 1"]}: B/deep/er/d.twig
{"size":">= 2K"}: B/big.txt
{"date":"before 2002-01-01"}: B/BA.txt
{"contains":"/nee+dle/","append":["README.md"]}: B/big.txt README.md
{"ignoreDotFiles":false,"notName":"?*.*","sortByName":true}: B/.hidden
{"ignoreDotFiles":false,"ignoreVCS":false,"name":"HEAD"}: B/.git/HEAD
-bin: A/a.php B/b.php README.md index.php
  contents: {"A/a.php":"@word@","B/b.php":"@word@","README.md":"@word@","index.php":"replaced"}
$ pharox build -c config/build.json
Built B/b.phar: 2 files, SIZE
$ pharox build --dry-run
warning: "~/A/linked" is left out: it is a link; list it by name to pack what it leads to
A/a.php
index.php
Would build index.phar from 2 files
followLinks: B/A/ba.php
