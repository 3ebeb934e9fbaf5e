<?php

// Prints the licences of Pharox and of all that its binaries contain, each text once.
// Usage: php scripts/notices.php

declare(strict_types=1);

const INTRODUCTION = <<<'TEXT'
    Below are the licences of the crates that Pharox is built from, with the C libraries that they bundle.
    It also contains Rust's standard library, which is under the MIT or Apache-2.0 licence.

    The static pharox command also contains the system libraries at the end, unchanged. The GNU C Library is
    under the LGPL: to link the command with another version of it, run packaging/static.sh in Pharox's source.
    The source of each library is the Debian source package of that version.
    TEXT;

/** @return list<string> The lines that a command prints. It must succeed. */
function output_of(string $command): array
{
    $lines = [];
    $status = 0;
    exec($command, $lines, $status);
    if ($status !== 0) {
        throw new RuntimeException("`$command` exited with $status");
    }
    return array_values(array_map(strval(...), $lines));
}

/** @return Generator<string, string> Each licence text of each crate that is linked, by the crate's description. */
function crate_licences(): Generator
{
    $used = output_of('cargo tree --locked --workspace --edges normal,no-proc-macro --prefix none --format {p}');
    $used = array_map(static fn (string $line): string => explode(' (', $line)[0], $used);
    $metadata = output_of('cargo metadata --locked --format-version 1 --filter-platform $(rustc --print host-tuple)');
    /** @var array{packages: list<array{name: string, version: string, license: ?string, source: ?string,
     *     repository: ?string, manifest_path: string}>} $workspace */
    $workspace = json_decode(implode($metadata), true, flags: JSON_THROW_ON_ERROR);
    foreach ($workspace['packages'] as $crate) {
        $name = "$crate[name] v$crate[version]";
        if ($crate['source'] === null || !in_array($name, $used, true)) {
            continue;
        }
        $folder = escapeshellarg(dirname($crate['manifest_path']));
        $names = "-regextype egrep -iregex '.*/(licen[cs]e|copying|copyright|notice)[^/]*' ! -name '*.rs'";
        $files = output_of("find $folder -maxdepth 2 -type f $names");
        sort($files);
        $description = rtrim("$name ({$crate['license']}) {$crate['repository']}");
        foreach ($files as $file) {
            yield $description => (string) file_get_contents($file);
        }
        if ($files === []) {
            yield $description => 'These crates name their licence, and have its text only in their repository.';
        }
    }
}

/** @return Generator<string, string> The same for what a static link takes from Debian's packages. */
function system_licences(): Generator
{
    $flags = explode(' ', trim(implode(output_of('pkg-config --static --libs-only-l libcrypto'))));
    foreach (['-lc', '-lgcc_eh', ...$flags] as $flag) {
        $archive = '"$(realpath "$(cc -print-file-name=' . escapeshellarg('lib' . substr($flag, 2) . '.a') . ')")"';
        $package = explode(':', implode(output_of("dpkg-query --search $archive")))[0];
        $source = implode(output_of("dpkg-query --show -f '\${source:Package} \${source:Version}\n' $package | uniq"));
        yield $source => (string) file_get_contents("/usr/share/doc/$package/copyright");
    }
    foreach (['Apache-2.0', 'LGPL-2.1', 'GPL-3'] as $name) {
        yield "/usr/share/common-licenses/$name" => (string) file_get_contents("/usr/share/common-licenses/$name");
    }
}

chdir(dirname(__DIR__));
$holders = [];
foreach ([crate_licences(), system_licences()] as $licences) {
    foreach ($licences as $holder => $text) {
        $holders[trim($text)][$holder] = $holder;
    }
}
echo (string) file_get_contents('LICENSE'), "\n", INTRODUCTION, "\n";
foreach ($holders as $text => $names) {
    echo "\n", str_repeat('=', 100), "\n", implode("\n", $names), "\n", str_repeat('-', 100), "\n$text\n";
}
