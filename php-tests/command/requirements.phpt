--TEST--
The phar checks the PHP version and extensions before it starts
--FILE--
<?php
require __DIR__ . '/../support/build.php';

write_files([
    'index.php' => '<?php echo "started";',
    'stub.php' => "<?php Phar::mapPhar('a.phar'); require 'phar://a.phar/.box/bin/check-requirements.php'; __HALT_COMPILER();",
]);
write_json('composer.lock', [
    'packages' => [
        ['name' => 'example/old', 'require' => ['php' => '^5.3 || ~7.0.1', 'ext-absent' => '*', 'ext-filled' => '*', 'ext-JSON' => '*']],
        ['name' => 'example/fill', 'provide' => ['ext-filled' => '*'], 'conflict' => ['ext-spl' => '*', 'ext-pcre' => '<1']],
    ],
    'packages-dev' => [['name' => 'example/dev', 'require' => ['ext-development' => '*']]],
]);
$try = function (string $label, array $composer, array $settings = [], array $environment = []) {
    write_json('composer.json', $composer);
    build_with($settings + ['dump-autoload' => false]);
    [$status, $output] = execute(built_in_php('app.phar'), $environment);
    show("$label [$status]", trim(str_replace(PHP_VERSION, 'X', $output)));
};
$try('from the lock file', []);
$try('switched off', [], ['check-requirements' => false]);
$try('skipped', [], [], ['PHAROX_REQUIREMENT_CHECKER' => '0']);
unlink('composer.lock');
$try('met', ['require' => ['php' => '>=8.1', 'ext-json' => '*']], ['compression' => 'BZ2']);
$try('from a stub written for Box', ['require' => ['php' => '>=99']], ['stub' => 'stub.php']);
write_json('composer.lock', ['packages' => [['name' => 'example/old', 'require' => ['php' => '^5.3']], ['name' => 'example/new', 'require' => ['php' => '^98.1']]]]);
$try('packages raise the lowest version, and no more', ['require' => ['php' => '>=8.1']]);
unlink('composer.lock');
$try('64 bits', ['require' => ['php-64bit' => '>=8.1']]);
$try('64 bits and a version', ['require' => ['php-64bit' => '^99']]);
write_json('composer.json', ['require' => ['php-debug' => '*']]);
build_with(['dump-autoload' => false]);
show('a debug build', str_contains(execute(built_in_php('app.phar'))[1], PHP_DEBUG ? 'started' : ' - the application needs php-debug'));

$bare = fn (string $php, array $options) => trim(str_replace(PHP_VERSION, 'X', execute(['env', '-i', $php, '-n', ...$options, 'app.phar'])[1]));
$hidden = ['-d', 'disable_functions=extension_loaded', '-d', 'auto_prepend_file=' . SCRATCH . '/bare.php'];
// Whatever this PHP has compiled in, the checker is to see none of these.
write_files(['bare.php' => '<?php function extension_loaded(string $name): bool { return $name === "pharox" && class_exists("Pharox\Phar"); }']);
write_json('composer.json', ['require' => ['ext-readline' => '*', 'ext-pcntl' => '*']]);
build_with(['dump-autoload' => false]);
show('console extensions', $bare(PHP_BINARY, [...extension_options('phar'), ...$hidden]));
show('  on the web', $bare(getenv('TEST_PHP_CGI_EXECUTABLE'), ['-q', ...extension_options('phar'), ...$hidden]));
write_json('composer.json', []);
build_with(['dump-autoload' => false, 'compression' => 'BZ2']);
show('compressed', $bare(PHP_BINARY, [...extension_options('phar'), ...$hidden]));
show('  with Pharox', $bare(PHP_BINARY, [...pharox_options(), ...$hidden]));
write_json('composer.json', ['require' => ['ext-bz2' => '*']]);
build_with(['dump-autoload' => false, 'compression' => 'BZ2']);
show('  and required', $bare(PHP_BINARY, [...pharox_options(), ...$hidden]));
?>
--EXPECT--
from the lock file [1]: This program cannot run on this PHP X:
 - example/old needs PHP ^5.3 || ~7.0.1
 - example/old needs the absent extension
 - example/fill conflicts with the spl extension
switched off [0]: started
skipped [0]: started
met [0]: started
from a stub written for Box [1]: This program cannot run on this PHP X:
 - the application needs PHP >=99
packages raise the lowest version, and no more [1]: This program cannot run on this PHP X:
 - example/new needs PHP >=98.1.0
64 bits [0]: started
64 bits and a version [1]: This program cannot run on this PHP X:
 - the application needs PHP ^99
a debug build: true
console extensions: This program cannot run on this PHP X:
 - the application needs the pcntl extension
 - the application needs the readline extension
  on the web: started
compressed: This program cannot run on this PHP X:
 - its compression needs the bz2 extension
  with Pharox: started
  and required: This program cannot run on this PHP X:
 - the application needs the bz2 extension
