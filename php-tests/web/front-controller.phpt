--TEST--
webPhar() under PHP-FPM: index, 404, MIME types, rewriting and $_SERVER
--INI--
phar.readonly=0
--SKIPIF--
<?php require __DIR__ . '/../support/Fpm.php' ?>
<?php Pharox\Tests\Fpm::binary() or exit('skip needs PHP-FPM') ?>
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/Fpm.php';

$phar = make_archive('site.phar', [
    'start.php' => '<?php echo json_encode(array_map(fn ($key) => $_SERVER[$key], ["PATH_INFO", "SCRIPT_NAME", "REQUEST_URI", "SCRIPT_FILENAME", "PHAR_REQUEST_URI"]), 64);',
    'missing.php' => '<?php echo "custom 404";',
    'style.css' => 'body {}', 'data.bin' => 'binary', 'logo.svg' => '<svg/>', 'page.tpl' => '<?php echo 1 + 1;', 'source.phps' => '<?php echo 1;', 'private/key' => 'secret',
]);
$phar->setStub(<<<'PHP'
    <?php
    Phar::mungServer(['REQUEST_URI', 'SCRIPT_NAME', 'SCRIPT_FILENAME']);
    $rewrite = fn ($path) => str_starts_with($path, '/private') ? false : str_replace('/pretty', '/style.css', $path);
    Phar::webPhar(null, 'start.php', 'missing.php', ['svg' => 'image/svg+xml', 'tpl' => Phar::PHP], $rewrite);
    echo 'not a web request for this archive';
    __HALT_COMPILER();
    PHP);
make_archive('default.phar', ['index.php' => '<?php echo "default stub";']);
symlink('site.phar', 'current.php');
write_files(['host.php' => '<?php require "site.phar";']);

$fpm = new Pharox\Tests\Fpm(SCRATCH, [...pharox_options(), '-d', 'expose_php=0']);
$requests = [
    ['site.phar'], ['site.phar', '/start.php/extra', 'a=1'], ['site.phar', '/style.css'], ['site.phar', '/pretty'], ['site.phar', '/data.bin'],
    ['site.phar', '/logo.svg'], ['site.phar', '/page.tpl'], ['site.phar', '/private/key'], ['site.phar', '/../host.php'], ['current.php', '/page.tpl'],
    ['host.php'], ['default.phar', '/index.php'], ['default.phar', '/nope'],
];
foreach ($requests as $request) {
    [$headers, $body] = $fpm->request(...$request);
    $headers = str_replace(['Content-type: text/html; charset=UTF-8', "\r\n"], ['html', ', '], $headers);
    show(implode('', $request), "$headers |" . preg_replace('/^<html>.*<h1>|<\/h1>.*/s', '', $body));
}
show('highlighted', str_contains($fpm->get('site.phar', '/source.phps'), '&lt;?php'));
show('command line', run(pharox_php('site.phar')));
?>
--EXPECT--
site.phar: Status: 301 Moved Permanently, Location: /site.phar/start.php, html |
site.phar/start.php/extraa=1: html |["/extra","/start.php","/start.php/extra?a=1","phar://~/site.phar/start.php","/site.phar/start.php/extra?a=1"]
site.phar/style.css: Content-type: text/css;charset=UTF-8, Content-length: 7 |body {}
site.phar/pretty: Content-type: text/css;charset=UTF-8, Content-length: 7 |body {}
site.phar/data.bin: Content-type: application/octet-stream, Content-length: 6 |binary
site.phar/logo.svg: Content-type: image/svg+xml, Content-length: 6 |<svg/>
site.phar/page.tpl: html |2
site.phar/private/key: Status: 403 Access Denied, html |403 - File Access Denied
site.phar/../host.php: html |custom 404
current.php/page.tpl: html |2
host.php: html |not a web request for this archive
default.phar/index.php: html |default stub
default.phar/nope: Status: 404 Not Found, html |404 - File Not Found
highlighted: true
command line: not a web request for this archive
