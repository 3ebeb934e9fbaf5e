<?php

// Packs a directory into a compressed, signed phar that runs its bin/main.php.
// Usage: php -d phar.readonly=0 pack.php DIRECTORY OUTPUT.phar

declare(strict_types=1);

[, $directory, $output] = $argv + [null, 'greeter', 'greeter.phar'];
$start = microtime(true);
if (is_file($output)) {
    unlink($output);
}

$phar = new Phar($output);
$phar->startBuffering();
$files = $phar->buildFromDirectory($directory);
$phar->compressFiles(Phar::GZ);
// @mago-expect analysis:too-few-arguments (mago takes the optional length for required)
$phar->setStub("#!/usr/bin/env php\n<?php require 'phar://' . __FILE__ . '/bin/main.php'; __HALT_COMPILER();");
$phar->setSignatureAlgorithm(Phar::SHA512);
$phar->stopBuffering();
chmod($output, 0755);

$milliseconds = (microtime(true) - $start) * 1000;
printf("Packed %d files into %s: %d bytes in %.1f ms\n", count($files), $output, filesize($output), $milliseconds);
