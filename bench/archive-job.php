<?php

// One archive job, for whichever extension provides Phar.
// Usage: php archive-job.php JOB SOURCE INPUTS OUTPUT

declare(strict_types=1);

namespace Pharox\Bench;

use FilesystemIterator;
use Generator;
use LimitIterator;
use Phar;
use PharData;
use RecursiveDirectoryIterator;
use RecursiveIteratorIterator;
use ZipArchive;

/** @return Generator<string, string> From relative name to path. */
function files(string $root): Generator
{
    $tree = new RecursiveDirectoryIterator($root, FilesystemIterator::SKIP_DOTS);
    foreach (new RecursiveIteratorIterator($tree) as $file) {
        yield substr((string) $file, strlen($root) + 1) => (string) $file;
    }
}

function build(Phar|PharData $archive, string $source): Phar|PharData
{
    $archive->buildFromDirectory($source);
    return $archive;
}

function add_one_by_one(Phar $phar, string $source, bool $buffered): void
{
    if ($buffered) {
        $phar->startBuffering();
    }
    foreach (new LimitIterator(files($source), 0, 500) as $name => $path) {
        $phar->addFromString($name, (string) file_get_contents($path));
    }
    if ($buffered) {
        $phar->stopBuffering();
    }
}

function read_all(string $archive, string $source): int
{
    $bytes = 0;
    foreach (files($source) as $name => $_) {
        $bytes += strlen((string) file_get_contents("phar://$archive/$name"));
    }
    return $bytes;
}

function build_with_zip_archive(string $path, string $source): void
{
    $zip = new ZipArchive();
    $zip->open($path, ZipArchive::CREATE);
    foreach (files($source) as $name => $file) {
        $zip->addFile($file, $name);
        // The others use level 6.
        $zip->setCompressionName($name, ZipArchive::CM_DEFLATE, 6);
    }
    $zip->close();
}

function extract_with_zip_archive(string $path, string $directory): void
{
    $zip = new ZipArchive();
    $zip->open($path);
    $zip->extractTo($directory);
}

[, $job, $source, $in, $out] = $argv + ['', '', '', '', ''];
match ($job) {
    'phar' => build(new Phar("$out/plain.phar"), $source),
    'phar-gz' => build(new Phar("$out/gz.phar"), $source)->compressFiles(Phar::GZ),
    'phar-bz2' => build(new Phar("$out/bz2.phar"), $source)->compressFiles(Phar::BZ2),
    'tar-gz' => build(new PharData("$out/tree.tar"), $source)->compress(Phar::GZ),
    'zip' => build(new PharData("$out/tree.zip"), $source)->compressFiles(Phar::GZ),
    'zip-peer' => build_with_zip_archive("$out/tree.zip", $source),
    'buffered' => add_one_by_one(new Phar("$out/added.phar"), $source, true),
    'unbuffered' => add_one_by_one(new Phar("$out/added.phar"), $source, false),
    'extract-phar' => (new Phar("$in/gz.phar"))->extractTo($out),
    'extract-tar-gz' => (new PharData("$in/tree.tar.gz"))->extractTo($out),
    'extract-zip' => (new PharData("$in/tree.zip"))->extractTo($out),
    'extract-zip-peer' => extract_with_zip_archive("$in/tree.zip", $out),
    'open' => printf('%d', count(new Phar("$in/plain.phar"))),
    'iterate' => printf('%d', iterator_count(new RecursiveIteratorIterator(new Phar("$in/plain.phar")))),
    'read' => printf('%d', read_all("$in/gz.phar", $source)),
    default => exit(2),
};
