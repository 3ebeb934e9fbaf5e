--TEST--
Stubs from Pharox\Stub run with the built-in extension, with Pharox and with neither
--SKIPIF--
<?php is_file(ini_get('extension_dir') . '/phar.so') or exit('skip needs the built-in phar as a shared extension') ?>
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/build.php';

use Pharox\Stub;

$files = [
    'first.php' => '<?php echo "first ";',
    "it's \$odd.php" => '<?php echo @file_get_contents("phar://named.phar/data.txt") ?: "no alias"; return 7;',
    'data.txt' => 'data',
    'page.php' => '<?php echo "page";',
    'missing.php' => '<?php echo "custom 404";',
];
$make = function (string $name, Stub $stub) use ($files) {
    make_archive($name, $files)->setStub("$stub");
    return $name;
};
$stub = fn () => Stub::create()->setBanner("A */ banner\n__HALT_COMPILER();")->mapPhar('named.phar')->addRequire('first.php')->addRequire("/it's \$odd.php");
$make('plain.phar', $stub());
$make('self.phar', $stub()->selfExtracting());
foreach (['plain.phar', 'self.phar'] as $phar) {
    show($phar, [run(built_in_php($phar)), run(pharox_php($phar))]);
}
mkdir('tmp');
show('with no extension', [run([PHP_BINARY, '-n', '-d', 'sys_temp_dir=' . SCRATCH . '/tmp', 'self.phar']), scandir('tmp')]);
show('include returns', run(built_in_php('-r', 'echo " ", include "plain.phar";')));

$get = function (string $phar, string $path, array $options) {
    $cgi = dirname(PHP_BINARY) . '/' . str_replace('php', 'php-cgi', basename(PHP_BINARY));
    $request = [
        'REQUEST_METHOD' => 'GET', 'REDIRECT_STATUS' => '200', 'SCRIPT_FILENAME' => SCRATCH . "/$phar$path",
        'SCRIPT_NAME' => "/$phar", 'REQUEST_URI' => "/$phar$path", 'PATH_INFO' => $path,
    ];
    return explode("\r\n\r\n", run([$cgi, '-n', ...$options], $request), 2)[1];
};
$make('web.phar', $stub()->setShebang(null)->webPhar('page.php', 'missing.php')->selfExtracting());
foreach (['built-in' => extension_options('phar'), 'Pharox' => pharox_options(), 'neither' => []] as $label => $options) {
    show("web, $label", array_map(fn ($path) => trim($get('web.phar', $path, $options)), ['/page.php', '/data.txt', '/nothing']));
}
show('a stub that is not for the web serves no files', $get('self.phar', '/data.txt', []));

echo strtr((new Stub())->setShebang('#!/bin/php')->interceptFileFuncs()->getStub(), ['<?php' => 'OPEN', "\r" => '']);
attempt('shebang', fn () => Stub::create()->setShebang("#!/bin/php\necho"));
attempt('alias', fn () => Stub::create()->mapPhar('a/b'));
attempt('require', fn () => Stub::create()->addRequire('../a.php'));
?>
--EXPECT--
plain.phar: ["first data","first data"]
self.phar: ["first data","first data"]
with no extension: ["first no alias",[".",".."]]
include returns:  first data7
web, built-in: ["page","data","custom 404"]
web, Pharox: ["page","data","custom 404"]
web, neither: ["page","data","Not found"]
a stub that is not for the web serves no files: first no alias
#!/bin/php
OPEN

Phar::mapPhar();
Phar::interceptFileFuncs();

__HALT_COMPILER(); ?>
shebang: ValueError: Pharox\Stub::setShebang(): Argument #1 ($shebang) is not valid: a shebang is one line that starts with #! and holds no PHP; for example: #!/usr/bin/env php
alias: ValueError: Pharox\Stub::mapPhar(): Argument #1 ($alias) is not valid: invalid alias "a/b"; use a name such as app.phar, without / \ : or ;
require: ValueError: Pharox\Stub::addRequire(): Argument #1 ($localName) is not valid: "../a.php" cannot name an entry: upper directory reference
