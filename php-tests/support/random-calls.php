<?php

// Usage: random-calls.php FIRST_SEED LAST_SEED [CALLS]. Each seed gets a process and a folder of its own.
// Without CALLS it describes the archives that an earlier run left there.

use Pharox\Tests\RandomCalls;

require __DIR__ . '/RandomCalls.php';

foreach (range((int) $argv[1], (int) $argv[2]) as $seed) {
    echo "seed $seed\n";
    if (pcntl_fork() === 0) {
        pcntl_alarm(20);
        is_dir("$seed") || mkdir("$seed");
        chdir("$seed");
        isset($argv[3]) ? (new RandomCalls($seed))->run((int) $argv[3]) : RandomCalls::describeFiles();
        exit;
    }
    pcntl_wait($status);
    echo $status === 0 ? '' : "\nprocess => died\n";
}
