--TEST--
With no manifest, composer.json is enough, and the project is left as it was
--FILE--
<?php
require __DIR__ . '/../support/build.php';

make_project();
$before = snapshot('vendor') . snapshot('packages');
// What Composer keeps in its own folder depends on its version.
echo preg_replace(['~^vendor/composer/.*\n~m', '/\d+ files/'], ['', 'N files'], pharox('build', '--dry-run'));
show('dry run wrote', file_exists('bin/app.phar'));
pharox('build');
show('runs', run(built_in_php('bin/app.phar')));
show('runs on Pharox', run(pharox_php('bin/app.phar')));
show('mode', decoct(fileperms('bin/app.phar') & 0777));
show('vendor untouched', $before === snapshot('vendor') . snapshot('packages'));
$files = contents_of('phar://' . SCRATCH . '/bin/app.phar');
show('authoritative', str_contains($files['vendor/composer/autoload_real.php'], 'setClassMapAuthoritative(true)'));
copy('bin/app.phar', 'tool');
symlink('tool', 'link');
show('without .phar, through a link', run(built_in_php('link')));

$interesting = fn () => array_values(preg_grep('/checker|composer\.(json|lock)|installed\.json/', explode(' ', names_in('app.phar'))));
build_with([]);
show('by default', $interesting());
build_with(['exclude-dev-files' => false, 'exclude-composer-files' => false]);
show('with everything', [$interesting(), run(built_in_php('app.phar'))]);
build_with(['dump-autoload' => false]);
show("with the project's autoloader", [$interesting(), run(built_in_php('app.phar'))]);
build_with(['finder' => [['in' => ['src', 'vendor'], 'name' => '*.php']]]);
show('with a finder', [$interesting(), run(built_in_php('app.phar'))]);

transcript('build', '--composer-bin', 'missing/composer');
shell('rm -r vendor');
transcript('build');
?>
--EXPECT--
bin/app
src/Name.php
src/functions.php
vendor/autoload.php
vendor/example/words/src/Hello.php
Would build bin/app.phar from N files
dry run wrote: false
runs: Hello world!
runs on Pharox: Hello world!
mode: 755
vendor untouched: true
authoritative: true
without .phar, through a link: Hello world!
by default: []
with everything: [["composer.json","composer.lock","vendor/composer/installed.json","vendor/example/checker/checker.php"],"Hello world!"]
with the project's autoloader: [["vendor/example/checker/checker.php"],"Hello world!"]
with a finder: [[],"Hello world!"]
$ pharox build --composer-bin missing/composer
error: cannot run "~/missing/composer": No such file or directory (os error 2)
hint: Composer writes the phar's autoloader; name it with --composer-bin, or set "dump-autoload" to false to pack the project's own
[exit 1]
$ pharox build
error: the packages that composer.json requires are not installed
hint: run: composer install
[exit 1]
