--TEST--
Pharox and the built-in extension read and verify each other's archives, in every combination
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

[$private, $public] = key_pair();
$files = ['index.php' => '<?php echo "ran";', 'dir/empty.txt' => '', 'dir/größe.txt' => str_repeat('text ', 500)];
write_files($files, 'source');
write_files([
    'private.pem' => $private,
    'public.pem' => $public,
    'write.php' => <<<'PHP'
        <?php
        foreach (json_decode(file_get_contents('cases.json'), true) as $name => $case) {
            $seed = "$argv[1]/seed$name";
            $archive = $case['executable'] ? new Phar($seed) : new PharData($seed);
            $archive['index.php'] = '';
            $archive = $archive->{$case['executable'] ? 'convertToExecutable' : 'convertToData'}(null, $case['whole'], "out$name");
            $archive->buildFromDirectory('source');
            $archive->setMetadata(['of' => 'archive']);
            $archive['index.php']->setMetadata(42);
            $archive['index.php']->chmod(0750);
            if ($case['executable']) {
                $archive->setStub('<?php require "phar://" . __FILE__ . "/index.php"; __HALT_COMPILER();');
                $archive->setAlias("alias$name");
            }
            $case['entries'] && $archive->compressFiles($case['entries']);
            $case['signature'] && $archive->setSignatureAlgorithm($case['signature'], file_get_contents('private.pem'));
            copy($archive->getPath(), "$argv[1]/$name{$case['suffix']}");
            $case['signature'] >= Phar::OPENSSL && copy('public.pem', "$argv[1]/$name{$case['suffix']}.pubkey");
        }
        PHP,
    'read.php' => <<<'PHP'
        <?php
        foreach (json_decode(file_get_contents('cases.json'), true) as $name => $case) {
            $path = "$argv[1]/$name{$case['suffix']}";
            $archive = $case['executable'] ? new Phar($path) : new PharData($path);
            $contents = [];
            foreach ($walk = new RecursiveIteratorIterator($archive) as $entry) {
                $contents[$walk->getSubPathname()] = $entry->getContent();
            }
            ob_start();
            $case['executable'] && include $path;
            $found[$name] = [
                ob_get_clean(), $contents, (int) $archive->isCompressed(), $archive['dir/größe.txt']->isCompressed($case['entries'] ?: null),
                $archive->getSignature()['hash_type'] ?? null, $archive->getMetadata(), $archive['index.php']->getMetadata(),
                $archive['index.php']->getPerms() & 0777, $case['executable'] ? $archive->getAlias() : null,
            ];
        }
        echo json_encode($found);
        PHP,
]);

$signatures = [
    0 => null, Phar::MD5 => 'MD5', Phar::SHA1 => 'SHA-1', Phar::SHA256 => 'SHA-256', Phar::SHA512 => 'SHA-512',
    Phar::OPENSSL => 'OpenSSL', Phar::OPENSSL_SHA256 => 'OpenSSL_SHA256', Phar::OPENSSL_SHA512 => 'OpenSSL_SHA512',
];
ksort($files);
$cases = $expected = [];
foreach (['.phar', '.phar.tar', '.phar.zip', '.tar', '.zip'] as $kind) {
    $executable = str_starts_with($kind, '.phar');
    foreach (str_ends_with($kind, 'zip') ? [0 => ''] : [0 => '', Phar::GZ => '.gz', Phar::BZ2 => '.bz2'] as $whole => $suffix) {
        foreach (str_ends_with($kind, 'tar') ? [0] : [0, Phar::GZ, Phar::BZ2] as $entries) {
            foreach (array_slice($signatures, (int) $executable, null, true) as $signature => $type) {
                $name = count($cases) . $kind;
                $cases[$name] = compact('executable', 'whole', 'entries', 'signature', 'suffix');
                $alias = $executable ? "alias$name" : null;
                $expected[$name] = [$executable ? 'ran' : '', $files, $whole, $entries > 0, $type, ['of' => 'archive'], 42, 0750, $alias];
            }
        }
    }
}
file_put_contents('cases.json', json_encode($cases));

$programs = ['pharox' => pharox_php(...), 'built-in' => built_in_php(...)];
foreach ($programs as $writer => $php) {
    mkdir($writer);
    echo run($php('write.php', $writer));
    foreach ($programs as $reader => $php) {
        $found = json_decode($output = run($php('read.php', $writer)), true) ?? exit($output);
        $wrong = array_filter($expected, fn ($want, $name) => $want !== $found[$name], ARRAY_FILTER_USE_BOTH);
        show("$writer writes, $reader reads", count($found) . ' archives, wrong: ' . json_encode(array_intersect_key($found, $wrong)));
    }
}

$checked = 0;
foreach ($cases as $name => $case) {
    $path = "pharox/$name{$case['suffix']}";
    $command = str_ends_with($name, 'tar') ? ['tar', '-xOf', $path, 'dir/größe.txt'] : ['unzip', '-p', $path, 'dir/gr*'];
    $checked += !str_ends_with($name, 'phar') && run($command, ['LC_ALL' => 'C.UTF-8']) === $files['dir/größe.txt'];
}
show('tar and unzip read', $checked);
?>
--EXPECT--
pharox writes, pharox reads: 153 archives, wrong: []
pharox writes, built-in reads: 153 archives, wrong: []
built-in writes, pharox reads: 153 archives, wrong: []
built-in writes, built-in reads: 153 archives, wrong: []
tar and unzip read: 90
