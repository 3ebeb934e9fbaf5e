--TEST--
What is flushed when, what a refusing file system gets, and what a signal leaves
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

/** Runs PHP code under strace, which can also fail a call or send a signal at it. Returns the output. */
function traced(string $code, string ...$options): string
{
    return execute(['strace', '-f', '-y', '-o', 'calls', ...$options, ...pharox_php('-r', $code)])[1];
}

function steps(string $code): string
{
    traced($code, '-e', 'trace=fsync,fdatasync,rename,renameat,renameat2,ftruncate');
    return implode(', ', array_filter(array_map(fn ($line) => match (true) {
        str_contains($line, 'rename') => 'rename',
        str_contains($line, 'ftruncate') => 'copy',
        !str_contains($line, 'sync(') => null,
        str_contains($line, '<' . SCRATCH . '>') => 'flush folder',
        str_contains($line, '.tar>') => 'flush archive',
        default => 'flush new',
    }, file('calls'))));
}

shell('echo old >old; tar -cf a.tar old');
$add = '(new PharData("a.tar"))->addFromString(uniqid(), "");';
show('over a file', steps($add));
show('into a held file', steps('$held = fopen("a.tar", "r");' . $add));
show('a new file', steps('(new PharData("b.tar"))->addFromString("a", "");'));
show('after its own fsync', steps('$tar = new PharData("c.tar"); $tar["a"] = ""; fsync(fopen("c.tar", "r+")); $tar["b"] = "";'));

$before = count(new PharData('a.tar'));
traced($add, '-e', 'inject=fchmod,fchown,fsetxattr:error=EPERM');
show('chmod refused', count(new PharData('a.tar')) - $before);
$bytes = md5_file('a.tar');
show('flush fails', [traced("try { $add } catch (PharException) { echo 'thrown'; }", '-e', 'inject=fsync:error=EIO'), md5_file('a.tar') === $bytes]);

$hold = '$held = fopen("a.tar", "r"); $tar = new PharData("a.tar"); unset($tar["old"]);';
copy('a.tar', 'kept.tar');
traced($hold, '-e', 'inject=ftruncate:signal=SIGKILL');
[$copy] = glob('.pharox-*');
show('killed while copying', count(new PharData($copy)) - $before);
shell("rm $copy; cp kept.tar a.tar");
traced($hold, '-e', 'inject=linkat:signal=SIGTERM');
show('terminated while copying', [count(new PharData('a.tar')) - $before, glob('.pharox-*')]);

shell('mkdir -p app/d; echo new >app/small; head -c 3M /dev/urandom >app/large; ln -s small app/link; tar -cf app.tar app');
$extract = '(new PharData("app.tar"))->extractTo("out", null, true);';
foreach (['utimensat', 'fchmod', 'symlink,symlinkat'] as $refused) {
    shell('rm -rf out');
    $said = traced($extract, '-e', "inject=$refused:error=EPERM");
    show("$refused refused", [trim(shell('cd out/app; stat -c %n:%a * | xargs')), preg_replace('/.*Skipped (.*) in Command.*/s', '$1', $said)]);
}
foreach (['write:when=1', 'write:when=3', 'linkat', 'renameat'] as $call) {
    shell('echo old | tee out/app/small >out/app/large');
    traced($extract, '-e', 'inject=' . preg_replace('/^\w+/', '$0:signal=SIGTERM', $call));
    $isWhole = fn ($name) => in_array(md5_file("out/app/$name"), [md5("old\n"), md5_file("app/$name")]);
    show("terminated at $call", [str_contains(file_get_contents('calls'), 'killed by SIGTERM'), $isWhole('small'), $isWhole('large'), glob('out/app/.pharox*')]);
}
?>
--EXPECT--
over a file: flush new, rename, flush folder
into a held file: flush new, flush folder, copy, flush archive
a new file: rename
after its own fsync: rename, flush archive, flush new, rename, flush folder
chmod refused: 1
flush fails: ["thrown",true]
killed while copying: 0
terminated while copying: [0,[]]
utimensat refused: ["d:755 large:644 link:777 small:644",""]
fchmod refused: ["d:755 large:644 link:777 small:644",""]
symlink,symlinkat refused: ["d:755 large:644 small:644","\"app/link\": it is a link, and the destination's file system has none"]
terminated at write:when=1: [true,true,true,[]]
terminated at write:when=3: [true,true,true,[]]
terminated at linkat: [true,true,true,[]]
terminated at renameat: [true,true,true,[]]
