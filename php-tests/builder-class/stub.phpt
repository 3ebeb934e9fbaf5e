--TEST--
Stubs from Pharox\Stub run with the built-in extension and with Pharox
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/stubs.php';

use Pharox\Stub;

foreach (['plain.phar', 'self.phar'] as $phar) {
    show($phar, [run(built_in_php($phar)), run(pharox_php($phar))]);
}
show('include returns', run(built_in_php('-r', 'echo " ", include "plain.phar";')));

foreach (['built-in' => extension_options('phar'), 'Pharox' => pharox_options()] as $label => $options) {
    show("web, $label", array_map(fn ($path) => trim(cgi_body('web.phar', $path, $options)), ['/page.php', '/data.txt', '/nothing']));
}

echo strtr((new Stub())->setShebang('#!/bin/php')->interceptFileFuncs()->getStub(), ['<?php' => 'OPEN', "\r" => '']);
attempt('shebang', fn () => Stub::create()->setShebang("#!/bin/php\necho"));
attempt('alias', fn () => Stub::create()->mapPhar('a/b'));
attempt('require', fn () => Stub::create()->addRequire('../a.php'));
?>
--EXPECT--
plain.phar: ["first data","first data"]
self.phar: ["first data","first data"]
include returns:  first data7
web, built-in: ["page","data","custom 404"]
web, Pharox: ["page","data","custom 404"]
#!/bin/php
OPEN

Phar::mapPhar();
Phar::interceptFileFuncs();

__HALT_COMPILER(); ?>
shebang: ValueError: Pharox\Stub::setShebang(): Argument #1 ($shebang) is not valid: a shebang is one line that starts with #! and holds no PHP; for example: #!/usr/bin/env php
alias: ValueError: Pharox\Stub::mapPhar(): Argument #1 ($alias) is not valid: invalid alias "a/b"; use a name such as app.phar, without / \ : or ;
require: ValueError: Pharox\Stub::addRequire(): Argument #1 ($localName) is not valid: "../a.php" cannot name an entry: upper directory reference
