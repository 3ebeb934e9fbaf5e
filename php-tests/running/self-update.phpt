--TEST--
A running phar updates itself from a server, only with a verified download, and rolls back
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

function release(string $path, string $version, ?string $key): void
{
    $phar = make_archive($path, ['version' => $version, 'main.php' => <<<'PHP'
        <?php
        try {
            $updater = new Pharox\Updater();
            echo json_encode(match ($argv[1] ?? null) {
                null => null,
                'rollback' => $updater->rollback(),
                default => @$updater->update($argv[1], $argv[2] ?? null),
            });
        } catch (PharException | ValueError $refusal) {
            echo preg_replace('/:\d+|\w{64}/', '', $refusal->getMessage());
        }
        echo ', running ', file_get_contents(__DIR__ . '/version');
        PHP], 'main.php');
    $key && $phar->setSignatureAlgorithm(Phar::OPENSSL_SHA256, $key);
}

[$private, $public] = key_pair();
write_files(['bin/app.phar.pubkey' => $public, 'www/page.phar' => str_repeat('<p>Not found</p>', 9)]);
release('bin/app.phar', '1', $private);
chmod('bin/app.phar', 0755);
release('www/good.phar', '2', $private);
release('www/other-key.phar', '3', key_pair()[0]);
release('www/hashed.phar', '4', null);
file_put_contents('www/cut.phar', substr(file_get_contents('www/good.phar'), 0, -100));
file_put_contents('www/altered.phar', str_replace('running', 'RUNNING', file_get_contents('www/good.phar')));

$server = start_process([PHP_BINARY, '-n', '-S', '127.0.0.1:0', '-t', 'www'], [1 => ['null'], 2 => ['pipe', 'w']], $pipes);
register_shutdown_function(proc_terminate(...), $server);
preg_match('{http://[\d.:]+}', fgets($pipes[2]), $match);
$app = fn (...$arguments) => run(pharox_php('bin/app.phar', ...$arguments));
$state = fn () => array_map('md5_file', glob('bin/{,.pharox}*', GLOB_BRACE));

$before = $state();
foreach (['cut', 'altered', 'other-key', 'hashed', 'page', 'missing'] as $name) {
    show($name, $app("$match[0]/$name.phar"));
}
show('nothing to roll back', $app('rollback'));
show('nothing changed', $state() === $before);
show('update', $app("$match[0]/good.phar"));
show('again', $app("$match[0]/good.phar"));
show('files', [scandir('bin'), decoct(fileperms('bin/app.phar')), decoct(fileperms('bin/app-old.phar'))]);
show('rollback', $app('rollback'));
show('as before', $state() === $before);

shell('rm bin/*');
release('bin/app.phar', '5', null);
show('neither key nor hash', $app("$match[0]/hashed.phar"));
show('wrong hash', $app("$match[0]/hashed.phar", str_repeat('0', 64)));
show('no hash', $app("$match[0]/hashed.phar", ''));
show('right hash', $app("$match[0]/hashed.phar", hash_file('sha256', 'www/hashed.phar')));
show('then', $app());
attempt('outside a phar', fn () => new Pharox\Updater());
?>
--EXPECT--
cut: Cannot update "~/bin/app.phar": signature cannot be read, running 1
altered: Cannot update "~/bin/app.phar": broken openssl signature, running 1
other-key: Cannot update "~/bin/app.phar": broken openssl signature, running 1
hashed: Cannot update "~/bin/app.phar": openssl public key found, but the signature does not use openssl, running 1
page: Cannot update "~/bin/app.phar": malformed phar: __HALT_COMPILER(); not found, running 1
missing: Cannot update "~/bin/app.phar": "http://127.0.0.1/missing.phar" could not be opened, running 1
nothing to roll back: Cannot roll back "~/bin/app.phar": cannot read "~/bin/app-old.phar": No such file or directory (os error 2), running 1
nothing changed: true
update: true, running 1
again: false, running 2
files: [[".","..","app-old.phar","app.phar","app.phar.pubkey"],"100755","100755"]
rollback: null, running 2
as before: true
neither key nor hash: Cannot update "~/bin/app.phar": there is no public key beside the archive and no SHA-256 was given, so nothing can vouch for an update, running 5
wrong hash: Cannot update "~/bin/app.phar": the download has the SHA-256 , not the expected one, running 5
no hash: Pharox\Updater::update(): Argument #2 ($sha256) must be 64 hexadecimal digits, running 5
right hash: true, running 5
then: null, running 4
outside a phar: PharException: This code is not in a phar, so the archive to update must be named
