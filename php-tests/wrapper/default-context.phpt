--TEST--
Every URL that Pharox opens gets the default stream context, and php -S routes to a phar named index.php
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

mkdir('www');
make_archive('release.phar', ['version' => '2']);
make_archive('tool.phar', ['version' => '1']);
make_archive('www/index.phar', [
    'style.css' => 'p {}',
    'index.php' => '<?php isset($_SERVER["HTTP_X_LICENCE"]) ? readfile("' . SCRATCH . '/release.phar") : print("route $_SERVER[REQUEST_URI]");',
]);
rename('www/index.phar', 'www/index.php');
$server = start_process(pharox_php('-S', '127.0.0.1:0', '-t', 'www'), [1 => ['null'], 2 => ['pipe', 'w']], $pipes);
register_shutdown_function(proc_terminate(...), $server);
preg_match('{http://[\d.:]+}', fgets($pipes[2]), $match);
[$site] = $match;
show('routes', array_map(fn ($path) => file_get_contents("$site$path"), ['/', '/users/7?from=/index.php', '/index.php/style.css']));

stream_context_set_default(['http' => ['header' => 'X-Licence: paid']]);
$tar = new PharData('a.tar');
$tar->addFile("$site/download", 'added');
$tar->buildFromIterator(new ArrayIterator(['built' => "$site/download"]));
show('added', array_map(fn ($bytes) => $bytes === file_get_contents('release.phar'), contents_of('phar://a.tar')));
show('updated', (new Pharox\Updater('tool.phar'))->update("$site/download", hash_file('sha256', 'release.phar')));
?>
--EXPECT--
routes: ["route /","route /users/7?from=/index.php","p {}"]
added: {"added":true,"built":true}
updated: true
