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
write_json('composer.json', ['require' => ['php' => 'newest']]);
refusal(['dump-autoload' => false]);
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
[1] error: cannot read the PHP version "newest" that the application requires
hint: correct it, or set "check-requirements" to false
