<?php

// Writes the first inputs of each fuzz target. Usage: php seed.php CORPUS_DIRECTORY

declare(strict_types=1);

$corpus = $argv[1] ?? 'corpus';
foreach (['phar', 'tar', 'zip', 'stream', 'metadata', 'sql', 'source', 'scope', 'tree/dir'] as $directory) {
    if (!is_dir("$corpus/$directory")) {
        mkdir("$corpus/$directory", 0777, true);
    }
}
chdir($corpus);

foreach (['phar' => 'phar', 'tar' => 'phar.tar', 'zip' => 'phar.zip'] as $target => $extension) {
    $archive = new Phar("seed.$extension");
    $archive->addFromString('dir/a.php', str_repeat('<?php ', 9));
    $archive->addFromString('b', 'b');
    $archive->addEmptyDir('empty');
    // @mago-expect analysis:too-few-arguments (mago takes the optional length for required)
    $archive->setStub('<?php __HALT_COMPILER();');
    $archive->setAlias("alias-$target");
    $archive->setMetadata([1, 'two']);
    (new PharFileInfo("phar://seed.$extension/b"))->setMetadata(3);
    copy("seed.$extension", "$target/plain");
    foreach ([Phar::GZ, Phar::BZ2] as $method) {
        if ($target !== 'tar') {
            $archive->compressFiles($method);
        }
        copy("seed.$extension", "$target/entries-$method");
        if ($target !== 'zip') {
            rename((string) $archive->compress($method)?->getPath(), "$target/whole-$method");
        }
    }
}

passthru(<<<'SHELL'
    cd tree && echo text >dir/file && ln -sf dir/file link && ln -f dir/file hard && touch $(printf %0110d 0)
    truncate -s 99999 holes && echo end >>holes
    for form in gnu 'pax --sparse-version=0.0' 'pax --sparse-version=0.1' 'pax --sparse-version=1.0'; do
        tar -b1 -S -H $form -cf "../tar/$form" .
    done
    zip -qry ../zip/plain.zip . && zip -qry -fz ../zip/zip64.zip . && zip -qr - dir | cat >../zip/streamed
    tar -b1 -cf ../small.tar dir link && cd ../stream
    zstd -19 --no-check <../small.tar >zstd && pzstd -q -c ../small.tar >pzstd && cat zstd pzstd >frames
    xz -C none <../small.tar >xz && xz -C sha256 --delta --x86 --lzma2 <../small.tar >filters
    xz -C none -T2 --block-size=1k <../small.tar >blocks && head -c 8 /dev/zero | cat xz - blocks >streams
    SHELL);

// A zip of one entry in each method that Pharox only reads. Deflate with no long match is Deflate64 too.
$text = implode(' ', range(1, 99));
$methods = [9 => gzdeflate($text), 93 => shell_exec("printf '$text' | zstd"), 95 => shell_exec("printf '$text' | xz")];
foreach ($methods as $method => $stored) {
    $fields = pack('v3V4v2', 63, 0, $method, 0, crc32($text), strlen((string) $stored), strlen($text), 1, 0);
    [$local, $central] = ["PK\3\4{$fields}a" . (string) $stored, "PK\1\2\0\0$fields" . str_repeat("\0", 14) . 'a'];
    $end = "PK\5\6" . pack('Vv2V2v', 0, 1, 1, strlen($central), strlen($local), 0);
    file_put_contents("zip/method-$method", $local . $central . $end);
}

$texts = [
    'metadata' => [serialize([1, 2.5, 'text', null, [true]]), serialize([new ArrayObject(), new stdClass()])],
    'sql' => [
        "SELECT ?::int, '?', \"a\"\"b\", `c`, \$\$?\$\$, E'\\'' /* ? */ FROM {T} WHERE a IN (??) -- ?\n\x00A\x00DA,Cb",
        "UPDATE t SET :, WHERE :| AND b = :name AND c \\? d :*\x00Ea,b\x00Et.c\x00Ename\x00DCAND :&,Ex",
        "INSERT INTO t (?:) VALUES (::)\x00Ea,b\x00Ea,b",
    ],
    'scope' => [
        (string) file_get_contents(__FILE__),
        '<?php use A\{B, function c}; const D = 1, E = "F\G"; class H extends \I {} eval(\'<?php new \J;\');',
    ],
    'source' => [(string) file_get_contents(__FILE__), Phar::createDefaultStub()],
];
foreach ($texts as $target => $samples) {
    foreach ($samples as $number => $sample) {
        file_put_contents("$target/$number", $sample);
    }
}
