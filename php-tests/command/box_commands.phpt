--TEST--
Box's commands and options, and what a build tells of itself
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/build.php';

$status = fn (string $line): int => execute([getenv('PHAROX_COMMAND'), ...explode(' ', $line)])[0];
$masked = fn (string $text): string => preg_replace(['/[\d.]+ (ms|B|KiB)\b/', '/\b[\dA-F]{128}\b/'], ['N', 'HASH'], str_replace(SCRATCH, '~', $text));
write_files(['index.php' => '@a@', 'src/deep/b.txt' => 'b', 'README.md' => '', '.box_dump/old.txt' => '']);
write_json('composer.json', ['require' => ['php' => '~8.2.1', 'ext-ctype' => '*'], 'conflict' => ['ext-psr' => '*']]);
write_json('box.json', ['output' => 'app.phar', 'dump-autoload' => false, 'replacements' => ['a' => 'x'], 'compression' => 'GZ']);
echo $masked(pharox('-vvv', 'compile', '--debug'));
show('.box_dump', contents_of('.box_dump'));
show('quiet', pharox('compile', '-v', '--quiet') === '');
transcript('build', '--explain', 'README.md');
transcript('build', '--explain', 'src/deep/b.txt');
transcript('build', '--explain', 'composer.json', '--json');

$lines = [];
foreach (['--ansi', '--no-ansi', '-v', '-vv', '--verbose', '-n', '-q', '--silent', '--no-restart', '--ansi --no-ansi -n -n', '-V'] as $option) {
    foreach (['compile', 'validate -i', 'info app.phar', 'verify app.phar', 'process index.php', 'diff app.phar app.phar --list-diff'] as $command) {
        array_push($lines, "$option $command", "$command $option");
    }
}
foreach (['--diff=file-name', '--diff git', '--git-diff', '--check', '-c md5', '--diff=checksum --checksum-algorithm=sha1'] as $option) {
    $lines[] = "diff app.phar app.phar $option";
}
show('refused', array_filter([...$lines, 'info', 'info:general app.phar', 'compile --no-config -c absent.json --dry-run'], $status));

echo $masked(preg_replace('/\n +Stored.*?\n\n/s', '', pharox('info', 'app.phar', '--list')));
foreach ([['--depth', '0'], ['--depth=1'], ['-m', 'flat', '--depth', '-1'], ['-m', 'flat', '--depth=1']] as $options) {
    show(implode(' ', $options), explode("\n", $masked(trim(explode("\n\n", pharox('info', '-l', 'app.phar', ...$options))[2]))));
}
show('--json', json_decode(pharox('info', '--json', 'app.phar'))->requirements[0]);

$hash = ask_built_in('app.phar', '$phar->getSignature()["hash"]');
file_put_contents('changed.phar', str_replace('Built with', 'Built WITH', file_get_contents('app.phar')));
show('info:signature', pharox('info:signature', 'app.phar') === "$hash\n");
show('check:signature', array_map($status, ["check:signature app.phar $hash", 'check:signature app.phar 00', "check:signature changed.phar $hash"]));

$stored = var_export([['type' => 'php', 'condition' => '^7.4', 'source' => null, 'message' => "It's \\"]], true);
make_archive('box.tar', ['.box/.requirements.php' => "<?php\n\nreturn $stored;", 'src/deep/b.txt' => 'c']);
show('built by Box', array_values(preg_grep('/^Requires/', explode("\n", pharox('info', 'box.tar')))));
show('--diff=gnu', str_contains(execute([getenv('PHAROX_COMMAND'), 'diff', '--diff=gnu', 'app.phar', 'box.tar'])[1], "\n+c"));

write_files(['Dockerfile' => 'FROM mine']);
transcript('compile', '--with-docker');
unlink('app.phar');
transcript('docker');
echo file_get_contents('Dockerfile'), file_get_contents('Dockerfile.bak'), "\n";
transcript('docker', '-d', 'src', '../app.phar');
?>
--EXPECT--
Selected 2 files (N)
Output: ~/app.phar
Main script: index.php
Replacements: @a@
Compactors: none
Compression: gzip
Signature: SHA-512
Read and processed 3 files (N)
Kept the files in ~/.box_dump
Checked the main script (N)
Wrote and signed 2 files (N)
Built app.phar: 2 files, N
.box_dump: {"index.php":"x","src/deep/b.txt":"b"}
quiet: true
$ pharox build --explain README.md
README.md is left out of app.phar, because discovery skips files named "README.md"
$ pharox build --explain src/deep/b.txt
src/deep/b.txt goes into app.phar, because discovery takes the whole folder of a project without "autoload" paths
$ pharox build --explain composer.json --json
[
  {
    "output": "~/app.phar",
    "included": false,
    "name": null,
    "reason": "\"exclude-composer-files\" is on"
  }
]
refused: []
Format       phar, executable
Size         N
Files        2, N unpacked
Compression  gzip
Signature    SHA-512, verified
Hash         HASH
Alias        none
Metadata     none
Requires     PHP ~8.2.1, for the application
             ext-ctype, for the application
             no ext-psr, for the application
             ext-zlib or Pharox, for its compression
index.php [GZIP] - N
src/
  deep/
    b.txt [GZIP] - N
--depth 0: ["index.php [GZIP] - N","src/"]
--depth=1: ["index.php [GZIP] - N","src/","  deep/"]
-m flat --depth -1: ["index.php [GZIP] - N","src/deep/b.txt [GZIP] - N"]
-m flat --depth=1: ["index.php [GZIP] - N"]
--json: {"type":"php","condition":"~8.2.1","source":"the application"}
info:signature: true
check:signature: [0,1,1]
built by Box: ["Requires     PHP ^7.4, for the application"]
--diff=gnu: true
$ pharox compile --with-docker
Built app.phar: 4 files, SIZE
warning: the previous Dockerfile is now Dockerfile.bak
Wrote Dockerfile for app.phar
$ pharox docker
Wrote Dockerfile for app.phar
FROM php:8.2-cli-alpine

COPY --from=mlocati/php-extension-installer /usr/bin/install-php-extensions /usr/local/bin/
RUN install-php-extensions ctype zlib

COPY ["app.phar", "/app.phar"]

ENTRYPOINT ["php", "/app.phar"]
FROM mine
$ pharox docker -d src ../app.phar
error: ../app.phar: Docker cannot copy a file from outside the Dockerfile's folder
hint: run the command in a folder that holds it
[exit 1]
