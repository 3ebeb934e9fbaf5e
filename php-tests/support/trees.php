<?php

// Compares what Pharox extracts with what the format's own tool extracts.

const SAMPLE_DATE = 1580608922;

/** Every path below `$root`, with its type, mode, date, number of names and content. */
function describe_tree(string $root): array
{
    $found = [];
    $tree = new RecursiveDirectoryIterator($root, FilesystemIterator::SKIP_DOTS);
    foreach (new RecursiveIteratorIterator($tree, RecursiveIteratorIterator::SELF_FIRST) as $path => $file) {
        $stat = lstat($path);
        // A directory that the archive only implies is dated now.
        $date = $stat['mtime'] > time() - 3600 ? 'now' : $stat['mtime'];
        $found[substr($path, strlen($root) + 1)] = match ($file->getType()) {
            'link' => 'link to ' . link_target($path),
            'dir' => sprintf('directory %o %s', $stat['mode'], $date),
            default => sprintf('file %o %s x%d %s', $stat['mode'], $date, $stat['nlink'], hash_file('xxh3', $path)),
        };
    }
    ksort($found, SORT_STRING);
    return $found;
}

/** Shows "same" and the number of paths, or else the differences. `$tool` is a shell command. */
function compare_extraction(string $label, string $archive, string $tool = 'tar -xpf'): void
{
    shell("rm -rf want got; mkdir want; cd want; $tool ../$archive");
    (new PharData($archive))->extractTo('got');
    clearstatcache();
    [$want, $got] = [describe_tree('want'), describe_tree('got')];
    $differences = ['want' => array_diff_assoc($want, $got), 'got' => array_diff_assoc($got, $want)];
    show($label, $want === $got ? 'same ' . count($got) : $differences);
}

/** Makes `source/` with two files and whatever `$script` adds, all with one date. */
function sample_tree(string $script = ':'): void
{
    shell("rm -rf source; mkdir source; cd source; echo one >a; echo two >b; $script");
    shell('find source -exec touch -hd @' . SAMPLE_DATE . ' {} +');
}

function python(string $code): void
{
    run(['python3', '-c', "import gzip, io, struct, tarfile, zipfile\n$code"]);
}
