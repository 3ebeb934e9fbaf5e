--TEST--
Builder::buildManifest() builds what the command builds, within the limits of PHP
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/build.php';

use Pharox\Builder;

mkdir('project');
chdir('project');
make_project();
pharox('build');
$expected = sha1_file('bin/app.phar');
unlink('bin/app.phar');
chdir('..');
attempt('a folder', fn () => Builder::buildManifest('project/src/..'));
show('as the command', [sha1_file('project/bin/app.phar') === $expected, run(built_in_php('project/bin/app.phar'))]);

write_files([
    'site/index.php' => '<?php echo "site";',
    'site/two.yaml' => "targets:\n  a: {stub-file: index.php}\n  b: {stub-file: index.php}",
    'outside/secret.txt' => 'secret',
]);
attempt('a target', fn () => Builder::buildManifest('site/two.yaml', 'b'));
attempt('a missing file', fn () => Builder::buildManifest('site/none.json'));
attempt('a URL', fn () => Builder::buildManifest('phar://a.phar/box.json'));
symlink('../outside', 'site/link');
write_json('site/box.json', []);
attempt('a warning', fn () => Builder::buildManifest('site'));

$limited = function (string $setting, string $folder) {
    $script = 'try { echo json_encode(count(@Pharox\Builder::buildManifest($argv[1]))); } catch (Exception $e) { echo $e->getMessage(); }';
    return run(pharox_php('-d', $setting, '-r', $script, $folder));
};
show('read-only', $limited('phar.readonly=1', 'site'));
show('no programs', $limited('disable_functions=proc_open', 'project'));
show('elsewhere', $limited('open_basedir=' . SCRATCH . '/site', 'project'));
mkdir('site/.out');
symlink('../../outside/planted.phar', 'site/.out/planted.phar');
foreach (
    [
        [], ['files' => ['../outside/secret.txt'], 'map' => [['..' => 'up']]], ['files' => ['link/secret.txt']], ['directories' => ['link']],
        ['finder' => [['in' => '.', 'followLinks' => true]]], ['banner-file' => '../outside/secret.txt'], ['base-path' => '../outside'],
        ['output' => '../outside/a.phar'], ['output' => '.out/planted.phar'], ['git-commit' => 'commit'], ['metadata' => 'A::b'],
    ] as $settings
) {
    write_json('site/box.json', $settings);
    show(json_encode($settings, JSON_UNESCAPED_SLASHES), $limited('open_basedir=' . SCRATCH . '/site', 'site'));
}

// Prefixing runs a program only for a configuration.
write_json('site/box.json', ['compactors' => ['KevinGH\Box\Compactor\PhpScoper']]);
write_files(['site/index.php' => '<?php echo substr(__NAMESPACE__, 0, 7);']);
show('prefixed', [$limited('disable_functions=proc_open', 'site'), run(built_in_php('site/index.phar'))]);
write_files(['site/scoper.inc.php' => '<?php return ["prefix" => "Own"];']);
show('configured', $limited('disable_functions=proc_open', 'site'));
@Builder::buildManifest('site');
show('with programs', run(built_in_php('site/index.phar')));
show('outside', array_keys(contents_of('outside')));
?>
--EXPECT--
a folder: ["~/project/bin/app.phar"]
as the command: [true,"Hello world!"]
a target: ["~/site/b"]
a missing file: PharException: cannot read "~/site/none.json": No such file or directory (os error 2)
a URL: ValueError: Pharox\Builder::buildManifest(): Argument #1 ($path) must be a local path
a warning warns: Pharox\Builder::buildManifest(): "~/site/link" is left out: it is a link; list it by name to pack what it leads to
a warning: ["~/site/index.phar"]
read-only: Write operations disabled by the php.ini setting phar.readonly
no programs: the build needs to run composer, but proc_open() is disabled; build with the pharox command
elsewhere: open_basedir does not allow "~/project"
[]: 1
{"files":["../outside/secret.txt"],"map":[{"..":"up"}]}: open_basedir does not allow "~/outside/secret.txt"
{"files":["link/secret.txt"]}: open_basedir does not allow "~/site/link/secret.txt"
{"directories":["link"]}: open_basedir does not allow "~/site/link"
{"finder":[{"in":".","followLinks":true}]}: open_basedir does not allow "~/site/link"
{"banner-file":"../outside/secret.txt"}: open_basedir does not allow "~/outside/secret.txt"
{"base-path":"../outside"}: open_basedir does not allow "~/outside"
{"output":"../outside/a.phar"}: open_basedir does not allow "~/outside/a.phar"
{"output":".out/planted.phar"}: open_basedir does not allow "~/site/.out/planted.phar"
{"git-commit":"commit"}: the build needs to run git, but open_basedir, which it would escape, is set; build with the pharox command
{"metadata":"A::b"}: the build needs to run php, but open_basedir, which it would escape, is set; build with the pharox command
prefixed: ["1","_Pharox"]
configured: the build needs to run php, but proc_open() is disabled; build with the pharox command
with programs: Own
outside: ["secret.txt"]
