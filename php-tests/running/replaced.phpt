--TEST--
A replaced archive never yields mixed or stale bytes
--INI--
phar.readonly=0
--EXTENSIONS--
pcntl
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$main = <<<'PHP'
    <?php
    rename("next.$argv[1]", "app.$argv[1]");
    echo file_get_contents(__DIR__ . '/data'), ' ', require 'code.php', ' ', (new Phar("app.$argv[1]"))['data']->getContent();
    unlink("app.$argv[1]");
    PHP;
foreach (['phar', 'phar.tar', 'phar.zip'] as $kind) {
    foreach (['app' => 'old', 'next' => 'newer'] as $name => $text) {
        make_archive("$name.$kind", ['data' => $text, 'code.php' => "<?php return '$text';", 'main.php' => str_replace("require 'code.php'", "(require 'code.php')", $main) . ' readfile(__DIR__ . "/data");'], 'main.php');
    }
    show("running $kind", run(pharox_php("app.$kind", $kind)));
}

write_files(['one/f' => 'one', 'two/f' => 'two']);
shell('tar -C one -cf a.tar f; tar -C two -cf b.tar f');
$held = fopen('phar://a.tar/f', 'r');
$object = new PharData('a.tar');
rename('b.tar', 'a.tar');
show('replaced', [file_get_contents('phar://a.tar/f'), $object['f']->getContent(), stream_get_contents($held)]);
unlink('a.tar');
show('deleted while open', [file_get_contents('phar://a.tar/f'), $object['f']->getContent()]);
unset($object, $held);
show('deleted', [file_exists('phar://a.tar/f'), count(new PharData('a.tar'))]);

shell('head -c 3000000 /dev/zero >one/f; tar -C one -cf c.tar f; touch -d yesterday c.tar');
$held = fopen('phar://c.tar/f', 'r');
shell('printf x | dd of=c.tar bs=1 seek=600 conv=notrunc status=none');
attempt('overwritten in place', fn () => fread($held, 100));

shell('tar -C two -czf d.tar.gz f');
foreach ([1, 2] as $round) {
    (new PharData('d.tar.gz'))->decompress();
    show("converted again $round", unlink('d.tar'));
}

$content = fn ($number) => str_repeat(chr(65 + $number), 600_000);
$shared = make_archive('shared.phar', array_map($content, range(0, 19)));
$shared->startBuffering();
for ($number = 0; $number < 15; $number++) {
    $shared["spooled$number"] = $content($number);
}
for ($child = 0; $child < 3; $child++) {
    if (pcntl_fork() === 0) {
        $shared['own'] = $content($child);
        for ($wrong = $number = 0; $number < 60; $number++) {
            $wrong += file_get_contents('phar://shared.phar/' . $number % 20) !== $content($number % 20);
        }
        exit($wrong + ($shared['own']->getContent() !== $content($child)));
    }
}
for ($statuses = []; pcntl_wait($status) > 0;) {
    $statuses[] = $status;
}
show('forked workers', $statuses);
?>
--EXPECT--
running phar: old old newerold
running phar.tar: old old newerold
running phar.zip: old old newerold
replaced: ["two","two","one"]
deleted while open: ["two","two"]
deleted: [false,0]
overwritten in place warns: fread(): phar error: archive "~/c.tar": the file was overwritten while it was open
overwritten in place: false
converted again 1: true
converted again 2: true
forked workers: [0,0,0]
