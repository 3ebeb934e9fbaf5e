--TEST--
glob() and realpath() see the entries of a running phar, and $archive->glob() those of any archive
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$files = array_fill_keys(['a.txt', '.hidden.txt', 'conf/a.yml', 'conf/b.yml', 'conf/[x].yml', 'conf/c.json', 'conf/deep/d.yml', 'src/A.php'], '');
write_files($files, 'disk');
write_files(['only-on-disk.md' => ''], 'elsewhere');
write_files(['user.txt' => '', 'conf/user.json' => ''], 'project');
$patterns = [
    ['*.txt', 0], ['.*.txt', 0], ['conf/*.yml', 0], ['./conf/?.*', 0], ['*/', 0], ['conf/*', GLOB_MARK], ['conf/*', GLOB_ONLYDIR], ['*/*/*', 0],
    ['conf/[!a].yml', 0], ['conf/[^a-b].*', 0], ['conf/\[x].yml', 0], ['{src,conf}/*.{php,js{on,}}', GLOB_BRACE], ['conf/../src/**', 0], ['nothing/*', 0],
];
$phar = make_archive('app.phar', $files + ['src/.main' => <<<'PHP'
    <?php
    $root = dirname(__DIR__);
    $before = [glob('conf/*'), realpath("$root/a.txt")];
    Phar::interceptFileFuncs();
    chdir('elsewhere');
    $found = array_map(fn ($pattern) => glob(...$pattern), $patterns);
    show('by URL', glob("$root/conf/?.yml"));
    show('on disk', glob('*.md'));
    show('realpath', [realpath(__DIR__ . '/../conf/./a.yml'), realpath('conf/deep'), realpath("$root/nope"), realpath('.'), realpath('only-on-disk.md')]);
    chdir('../project');
    show('the disk wins', [glob('*.txt'), glob('conf/*'), glob('conf/*.yml'), realpath('conf'), glob('src/*')]);
    show('without interception', $before);
    PHP]);
show('not running', realpath('phar://app.phar/a.txt'));
require 'phar://app.phar/src/.main';
chdir('../disk');
foreach ($patterns as $number => $pattern) {
    // From PHP 8.5 on, only `[!` negates on disk.
    $want = glob(str_replace('[^', '[!', $pattern[0]), $pattern[1]);
    $got = $pattern[0] === './conf/?.*' ? array_map(fn ($name) => "./$name", $phar->glob('conf/?.*')) : $found[$number];
    $got === $want || show($pattern[0], [$got, $want]);
}
show('any depth', $phar->glob('**/*.yml'));
show('flags', $phar->glob('{conf,src}/*', GLOB_BRACE | GLOB_ONLYDIR | GLOB_MARK));
?>
--EXPECT--
not running: false
by URL: ["phar://~/app.phar/conf/a.yml","phar://~/app.phar/conf/b.yml"]
on disk: ["only-on-disk.md"]
realpath: ["phar://~/app.phar/conf/a.yml","phar://~/app.phar/conf/deep",false,"~/elsewhere","~/elsewhere/only-on-disk.md"]
the disk wins: [["user.txt"],["conf/user.json"],[],"~/project/conf",["src/A.php"]]
without interception: [[],"phar://~/app.phar/a.txt"]
any depth: ["conf/[x].yml","conf/a.yml","conf/b.yml","conf/deep/d.yml"]
flags: ["conf/deep/"]
