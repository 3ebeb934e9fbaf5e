--TEST--
Under OPcache, an include from a running phar follows every change of rule, version and wrapper
--INI--
phar.readonly=0
--SKIPIF--
<?php require __DIR__ . '/../support/Fpm.php' ?>
<?php Pharox\Tests\Fpm::binary() or exit('skip needs PHP-FPM') ?>
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/Fpm.php';

// The main script runs the code in the query, after the archive has been let in.
function deploy(string $path, string $version, array $more = []): void
{
    $kind = strstr($path, '.');
    $phar = make_archive("new$kind", $more + [
        'main.php' => '<?php require __DIR__ . "/first.php"; eval($_GET["code"]);', 'first.php' => '',
        'src/a.php' => "<?php echo 'a$version ';", 'src/b.php' => "<?php echo 'b$version ';", 'src/.dot.php' => '<?php echo __FILE__, " ";',
    ]);
    $phar->setStub('<?php $root = "phar://" . __FILE__; require "$root/main.php"; __HALT_COMPILER();');
    rename("new$kind", $path);
}
$fpm = new Pharox\Tests\Fpm(SCRATCH, [...pharox_options(), '-d', 'phar.readonly=0', '-d', 'html_errors=0', '-d', 'display_errors=1']);
function serve(string $label, string $code, int $times = 2, string $script = 'app.phar'): void
{
    $get = fn () => $GLOBALS['fpm']->get($script, '', 'code=' . urlencode($code));
    $answers = array_unique(array_map($get, range(1, $times)));
    echo "$label: ", str_replace(SCRATCH, '.', trim(preg_replace(['/ in phar:\S+ : eval.*| \(include_path=.*?\)/', '/\s+/'], ['', ' '], implode(' | ', $answers)))), "\n";
}
deploy('app.phar', '1', ['gone.php' => '<?php echo "here ";']);

serve('spellings', 'foreach (["src/a.php", "x/../src//a.php", "src/a.php?v=1", "src/.dot.php", "src/./.dot.php"] as $name) require "$root/$name";');
serve('once', 'require_once "$root/src/../src/a.php"; require_once "$root/src/a.php"; require "$root/./src/b.php"; include_once "$root/src/b.php"; echo implode(" ", array_slice(get_included_files(), 3));');
serve('missing', 'include "$root/src/../none.php"; include_once "$root/src"; echo count(get_included_files()); var_dump(stream_resolve_include_path("$root/none.php"));');
serve('read as source', 'require_once "$root/src/a.php"; echo substr(php_strip_whitespace("$root/src/b.php"), 6), filemtime("$root/src/a.php") === (new Phar(substr($root, 7)))["src/a.php"]->getMTime(), ini_get("opcache.revalidate_freq");');

$twice = fn (string $between) => "require \"\$root/src/a.php\"; $between; echo (int) @include \"\$root/src/a.php\", (int) @include_once \"\$root/src/b.php\";";
serve('no change', $twice(''));
serve('policy setting', $twice('ini_set("pharox.policy.directories", "/usr")'));
serve('enforced policy', $twice('Pharox\Policy::directories("/usr")->enforce()'));
serve('callback', $twice('Pharox\Policy::callback(fn ($url) => (bool) print(basename($url) . "? "))->enforce()'));
serve('open_basedir', $twice('ini_set("open_basedir", "/usr")'));
mkdir('below');
// From PHP 8.3 on, ini_set() makes it absolute.
$narrowing = PHP_VERSION_ID < 80300 ? 'chdir("below")' : 'chdir("below"); ini_set("open_basedir", ".")';
serve('relative open_basedir', 'ini_set("open_basedir", "."); ' . $twice($narrowing));
write_files(['outside.php' => '<?php echo "outside ";']);
touch('outside.php', time() - 60);
serve('mounted', 'Phar::mount("extra.php", "' . SCRATCH . '/outside.php"); require "$root/extra.php"; require "$root/gone.php";');
serve('not mounted', 'echo (int) @include "$root/extra.php";');

deploy('next.phar', '2');
serve('replaced meanwhile', 'require "$root/src/a.php"; rename("next.phar", "app.phar"); require "$root/src/b.php"; require "$root/gone.php";', 1);
serve('the new version', 'require "$root/x/../src//a.php"; require_once "$root/src/b.php"; echo (int) @include_once "$root/gone.php", (int) @include "$root/gone.php";');
serve('one line for plain files too', 'foreach (["' . SCRATCH . '/outside.php", "' . SCRATCH . '/outside.php", "$root/src/a.php"] as $path) require_once $path;');
$edit = '$phar = new Phar(substr($root, 7)); $phar->startBuffering(); require "$root/src/a.php";';
serve('unsaved edits', $edit . 'foreach ([3, 4] as $n) { $phar["src/a.php"] = "<?php echo $n;"; require "$root/src/a.php"; }');
serve('saved edit', $edit . '$phar["src/a.php"] = "<?php echo 5;"; $phar->stopBuffering(); require "$root/src/a.php";', 1);

// A fatal error in the compiler leaves OPcache's interval for other scripts as it was.
deploy('app.phar', '6', ['twice.php' => '<?php function twice() {}']);
$fpm->get('app.phar', '', 'code=' . urlencode('require "$root/twice.php"; require "$root/twice.php";'));
serve('plain file', 'require "' . SCRATCH . '/outside.php"; file_put_contents("outside.php", "<?php echo 7;"); require "' . SCRATCH . '/outside.php";', 1);

$options = [...pharox_options(), ...opcache_options(), '-d', 'opcache.file_cache_only=1', '-d', 'opcache.file_cache=' . SCRATCH . '/opcodes'];
mkdir('opcodes');
write_files(['user.php' => '<?php $root = "phar://" . __DIR__ . "/app.phar"; require "$root/first.php"; require "$root/./src/a.php"; require_once "$root/src/b.php"; require_once "$root/src/a.php";']);
foreach (['8', '9'] as $version) {
    deploy('app.phar', $version);
    $command = implode(' ', array_map(escapeshellarg(...), [PHP_BINARY, '-n', ...$options, 'user.php']));
    show('file cache', shell($command) . shell($command) . trim(shell('find opcodes -path "*app.phar/src/*" | wc -l')));
}
?>
--EXPECT--
spellings: a1 a1 a1 phar://./app.phar/src/.dot.php phar://./app.phar/src/.dot.php
once: a1 b1 phar://./app.phar/src/a.php phar://./app.phar/src/b.php
missing: Warning: include(phar://./app.phar/src/../none.php): Failed to open stream: phar error: "none.php" is not a file in phar "./app.phar" Warning: include(): Failed opening 'phar://./app.phar/src/../none.php' for inclusion Warning: include_once(phar://./app.phar/src): Failed to open stream: phar error: "src" is not a file in phar "./app.phar" Warning: include_once(): Failed opening 'phar://./app.phar/src' for inclusion 3bool(false)
read as source: a1 echo 'b1 ';12
no change: a1 a1 1b1 1
policy setting: a1 00
enforced policy: a1 00
callback: a1 a.php? a1 1b.php? b1 1
open_basedir: a1 00
relative open_basedir: a1 00
mounted: outside here
not mounted: 0
replaced meanwhile: a1 b1 here
the new version: a2 b2 00
one line for plain files too: outside a2
unsaved edits: a2 34
saved edit: a2 5
plain file: outside outside
file cache: a8 b8 a8 b8 2
file cache: a9 b9 a9 b9 2
