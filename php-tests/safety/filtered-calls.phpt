--TEST--
Threads start under a filter that kills a process for choosing its cores, as systemd's ~@resources does
--SKIPIF--
<?php
if (PHP_OS_FAMILY !== 'Linux' || !in_array(php_uname('m'), ['x86_64', 'aarch64'])) {
    die('skip the filter is written for Linux on x86-64 and ARM64');
}
?>
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$filtered = ['python3', '-c', <<<'PYTHON'
    import ctypes, os, platform, struct, sys
    LOAD_NUMBER, JUMP_IF, RETURN, KILL, ALLOW = 0x20, 0x15, 0x06, 0x80000000, 0x7fff0000
    NO_NEW_PRIVILEGES, SET_SECCOMP, FILTER = 38, 22, 2
    sched_setaffinity = {'x86_64': 203, 'aarch64': 122}[platform.machine()]
    steps = [(LOAD_NUMBER, 0, 0, 0), (JUMP_IF, 0, 1, sched_setaffinity), (RETURN, 0, 0, KILL), (RETURN, 0, 0, ALLOW)]
    code = ctypes.create_string_buffer(b''.join(struct.pack('HBBI', *step) for step in steps))
    program = ctypes.create_string_buffer(struct.pack('HP', len(steps), ctypes.addressof(code)))
    prctl = lambda *numbers: ctypes.CDLL(None).prctl(*map(ctypes.c_ulong, numbers))
    assert prctl(NO_NEW_PRIVILEGES, 1, 0, 0, 0) == 0 and prctl(SET_SECCOMP, FILTER, ctypes.addressof(program), 0, 0) == 0
    os.execvp(sys.argv[1], sys.argv[1:])
    PYTHON];

make_archive('a.phar', ['large' => random_bytes(1 << 20)]);
// Each opening starts a thread, and some of them start on the core of PHP.
$open = 'for ($sum = $i = 0; $i < 200; $i++) { copy("a.phar", "$i.phar"); $sum += count(new Phar("$i.phar")); unlink("$i.phar"); } echo $sum;';
show('opened', execute([...$filtered, ...pharox_php('-r', $open)]));
show('the filter kills', execute([...$filtered, 'taskset', '1', 'echo', 'alive'])[1] === '');
?>
--EXPECT--
opened: [0,"200"]
the filter kills: true
