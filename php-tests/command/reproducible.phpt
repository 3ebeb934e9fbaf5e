--TEST--
The same input gives the same bytes, wherever and whenever it is built
--FILE--
<?php
require __DIR__ . '/../support/build.php';

mkdir('first');
chdir('first');
make_project();
write_json('box.json', ['output' => 'app.phar', 'compression' => 'GZ']);
pharox('build');
chdir('..');
shell('cp -a first second; cd second; rm app.phar; chmod -R go-rwx src; touch -d 2011-01-01 src/*; composer dump-autoload -q');
pharox('build', '--working-dir', 'second', '--no-parallel');
show('same bytes', sha1_file('first/app.phar') === sha1_file('second/app.phar'));

$date = fn ($phar) => (int) ask_built_in($phar, '$phar["src/Name.php"]->getMTime()');
file_put_contents('second/src/Name.php', "\n", FILE_APPEND);
pharox('build', '-d', 'second');
show('a change gives OPcache a new date', $date('first/app.phar') !== $date('second/app.phar'));

write_files(['index.php' => '<?php echo "@now@";', 'src/Name.php' => '<?php']);
write_json('box.json', ['output' => 'app.phar', 'directories' => ['src'], 'datetime' => 'now']);
putenv('SOURCE_DATE_EPOCH=1700000000');
pharox('build');
show('SOURCE_DATE_EPOCH', [$date('app.phar'), run(built_in_php('app.phar'))]);
foreach (['2020-10-20T10:01:11+02:00', '2020-10-20 08:01:11', '2020-10-20T08:01:11Z', '2020-10-20', '@1603180871'] as $timestamp) {
    build_with(['directories' => ['src'], 'timestamp' => $timestamp]);
    show($timestamp, $date('app.phar') === strtotime("$timestamp UTC"));
}
putenv('SOURCE_DATE_EPOCH=yesterday');
transcript('build');
?>
--EXPECT--
same bytes: true
a change gives OPcache a new date: true
SOURCE_DATE_EPOCH: [1700000000,"2023-11-14 22:13:20 UTC"]
2020-10-20T10:01:11+02:00: true
2020-10-20 08:01:11: true
2020-10-20T08:01:11Z: true
2020-10-20: true
@1603180871: true
$ pharox build
error: SOURCE_DATE_EPOCH is "yesterday", not a number of seconds since 1970
hint: for example: SOURCE_DATE_EPOCH=$(git log -1 --format=%ct)
[exit 1]
