--TEST--
A phar that could not load what the project loads does not replace the previous one
--FILE--
<?php
require __DIR__ . '/../support/build.php';

$try = function (string $label, array $settings): void {
    $before = sha1_file('app.phar');
    write_json('box.json', $settings + ['output' => 'app.phar', 'banner' => $label]);
    [$status, $output] = execute([getenv('PHAROX_COMMAND'), 'build']);
    $outcome = $before === sha1_file('app.phar') ? 'kept' : 'replaced';
    echo "$label [$status, $outcome]\n", preg_replace('/^(Built|hint:) .*\n/m', '', str_replace(SCRATCH, '~', $output));
};
make_project();
build_with([]);
$try('sound', []);
$try('a class, on request', ['blacklist' => ['src/Name.php']]);
$try('a package, on request', ['blacklist' => ['vendor/example/words']]);
$try('by a finder', ['finder' => [['in' => ['src', 'vendor'], 'notName' => 'Hello.php']]]);
$try('a required file', ['blacklist' => ['src/functions.php']]);
$try('no package at all', ['directories' => ['src']]);
$try('renamed', ['map' => [['src/Name.php' => 'lib/Name.php']]]);
$try('everything moved alike', ['map' => [['' => 'app']]]);
show('  runs', run(built_in_php('app.phar')));

$own = ['dump-autoload' => false];
$try('own autoloader', $own + ['blacklist' => ['src/Name.php']]);
$try('own autoloader, renamed', $own + ['map' => [['src/Name.php' => 'lib/Name.php']]]);
$try('own autoloader, a part of it', $own + ['blacklist' => ['vendor/composer/ClassLoader.php']]);
$try('own autoloader, a development file', $own + ['blacklist' => ['vendor/example/checker']]);
$try('no autoloader', $own + ['directories' => ['src']]);

write_files(['shared/Tool.php' => '<?php namespace App\Linked; class Tool {}']);
symlink('../shared', 'src/Linked');
$try('behind a link', []);
$try('  listed', ['directories' => ['src/Linked'], 'force-autodiscovery' => true]);
unlink('src/Linked');

write_files(['src/Old.php' => '<?php namespace App; class_alias(Name::class, Old::class);']);
$try('an alias', []);
write_files(['src/Old.php' => '<?php namespace App\Elsewhere; class Old {}']);
show("Composer's warning", (bool) preg_match('~^warning: Composer: .* (\./)?src/Old.php does not comply~m', pharox('build')));
unlink('src/Old.php');

$manifest = json_decode(file_get_contents('composer.json'), true);
write_json('composer.json', array_merge_recursive($manifest, ['autoload' => ['exclude-from-classmap' => ['src/Name.php']]]));
$try('not in the class map', []);
write_json('composer.json', $manifest + ['scripts' => ['post-autoload-dump' => 'rm bin/app']]);
$try('a script deletes the main one', []);
write_json('composer.json', $manifest);

write_files(['src/Gone.php' => '<?php namespace App; class Gone {}']);
run(['composer', 'dump-autoload', '--optimize']);
unlink('src/Gone.php');
$try('a stale class map', $own);
run(['composer', 'dump-autoload']);

write_files(['makephar.sdl' => 'phar "app.phar" { include { dir "bin"; dir "vendor"; } stub "bin/app"; }']);
transcript('build', '-c', 'makephar.sdl');
unlink('makephar.sdl');
pharox('vendor', 'pack');
$try('packed packages', $own);
?>
--EXPECT--
sound [0, replaced]
a class, on request [0, replaced]
warning: the phar cannot load App\Name (src/Name.php), because "blacklist" has "src/Name.php"
a package, on request [0, replaced]
warning: the phar cannot load Words\Hello (vendor/example/words/src/Hello.php), because "blacklist" has "vendor/example/words"
by a finder [0, replaced]
warning: the phar cannot load Words\Hello (vendor/example/words/src/Hello.php), because "finder" refuses it by "name" or "notName"
a required file [1, kept]
error: the autoloader requires "src/functions.php", which the phar would lack because "blacklist" has "src/functions.php"
no package at all [1, kept]
error: the phar cannot load Words\Hello (vendor/example/words/src/Hello.php), because "directories" or "finder" switches discovery off, and no setting selects any package ("force-autodiscovery": true does)
renamed [1, kept]
error: the phar cannot load App\Name (src/Name.php), because the manifest stores it under another name than the autoloader looks for
everything moved alike [0, replaced]
  runs: Hello world!
own autoloader [0, replaced]
warning: the phar cannot load App\Name (src/Name.php), because "blacklist" has "src/Name.php"
own autoloader, renamed [1, kept]
error: the phar cannot load App\Name (src/Name.php), because the manifest stores it under another name than the autoloader looks for
own autoloader, a part of it [1, kept]
error: the autoloader requires "vendor/composer/ClassLoader.php", which the phar would lack because "blacklist" has "vendor/composer/ClassLoader.php"
own autoloader, a development file [1, kept]
error: the autoloader requires "vendor/example/checker/checker.php", which the phar would lack because "blacklist" has "vendor/example/checker"
no autoloader [0, replaced]
warning: the main script names "vendor/autoload.php", which the phar lacks because no setting selects it, and "directories" or "finder" switches discovery off
behind a link [1, kept]
warning: "~/src/Linked" is left out: it is a link; list it by name to pack what it leads to
error: the phar cannot load App\Linked\Tool (src/Linked/Tool.php), because it is a link; list it by name to pack what it leads to
  listed [0, replaced]
an alias [0, replaced]
warning: the phar cannot load App\Old (src/Old.php), because it seems to come from class_alias(), which no class map knows
Composer's warning: true
not in the class map [0, replaced]
warning: the phar cannot load App\Name (src/Name.php), because "exclude-from-classmap" covers it, and the phar has only a class map
a script deletes the main one [1, kept]
error: the phar would lack its main script, "bin/app"
a stale class map [1, kept]
error: the phar cannot load App\Gone (src/Gone.php), because the autoloader names a file that does not exist
$ pharox build -c makephar.sdl
error: the autoloader requires "src/functions.php", which the phar would lack because nothing in the manifest selects it
hint: add it to the manifest, or take it out of Composer's "autoload" and run: composer dump-autoload
[exit 1]
packed packages [1, kept]
error: the packages are in vendor.phar, and PHP cannot open a phar in a phar
