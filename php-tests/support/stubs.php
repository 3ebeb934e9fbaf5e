<?php

require __DIR__ . '/build.php';

use Pharox\Stub;

/** A stub that uses an alias, a banner and names that need quoting. */
function sample_stub(): Stub
{
    return Stub::create()->setBanner("A */ banner\n__HALT_COMPILER();")->mapPhar('named.phar')
        ->addRequire('first.php')->addRequire("/it's \$odd.php");
}

/** What PHP's CGI binary, with these options, answers for a path in a phar. */
function cgi_body(string $phar, string $path, array $options): string
{
    $cgi = dirname(PHP_BINARY) . '/' . str_replace('php', 'php-cgi', basename(PHP_BINARY));
    $request = [
        'REQUEST_METHOD' => 'GET', 'REDIRECT_STATUS' => '200', 'SCRIPT_FILENAME' => SCRATCH . "/$phar$path",
        'SCRIPT_NAME' => "/$phar", 'REQUEST_URI' => "/$phar$path", 'PATH_INFO' => $path,
    ];
    return explode("\r\n\r\n", run([$cgi, '-n', ...$options], $request), 2)[1];
}

$samples = [
    'plain.phar' => sample_stub(),
    'self.phar' => sample_stub()->selfExtracting(),
    'web.phar' => sample_stub()->setShebang(null)->webPhar('page.php', 'missing.php')->selfExtracting(),
];
$files = [
    'first.php' => '<?php echo "first ";',
    "it's \$odd.php" => '<?php echo @file_get_contents("phar://named.phar/data.txt") ?: "no alias"; return 7;',
    'data.txt' => 'data',
    'page.php' => '<?php echo "page";',
    'missing.php' => '<?php echo "custom 404";',
];
foreach ($samples as $name => $stub) {
    make_archive($name, $files)->setStub("$stub");
}
