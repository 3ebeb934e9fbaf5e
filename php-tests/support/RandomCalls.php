<?php

namespace Pharox\Tests;

use Phar;
use PharData;
use Random\Engine\Mt19937;
use Random\Randomizer;
use RecursiveIteratorIterator;
use Throwable;

/**
 * Makes a seeded sequence of calls on one archive in the working directory, and prints a line for each.
 * Which calls it makes depends on the seed alone, so two extensions can be compared line by line.
 */
final class RandomCalls
{
    private const KINDS = ['a.phar', 'a.phar', 'a.phar.tar', 'a.phar.zip', 'a.tar', 'a.zip'];
    private const FILES = ['a.txt', 'b.txt', 'x y', 'd/c.txt', 'd/e/f.txt', 'g/h.txt'];
    private const DIRECTORIES = ['d', 'd/e', 'g', 'new'];
    private const ODD_NAMES = ['/a.txt', './b.txt', 'd/../a.txt', 'd//c.txt', 'd/', '', '/', '.', '..', '.phar/x'];

    private Randomizer $random;
    /** Two seeds in three keep off the ground where the built-in extension soon goes wrong. */
    private bool $isCareful;
    private string $path;
    private Phar|PharData $archive;
    /** @var array<int, resource|false> */
    private array $streams = [];
    private array $modes = [];

    public function __construct(int $seed)
    {
        $this->random = new Randomizer(new Mt19937($seed));
        $this->isCareful = $seed % 3 !== 0;
        $this->path = getcwd() . '/' . $this->pick(self::KINDS);
    }

    public function run(int $count): void
    {
        umask(0);
        $this->archive = self::open($this->path);
        foreach (self::FILES as $name) {
            if ($name === self::FILES[0] || $this->random->getInt(0, 2) > 0) {
                $this->archive->addFromString($name, $this->text());
            }
        }
        file_put_contents('source.txt', 'from the disk');
        echo basename($this->path), "\n";
        while ($count-- > 0) {
            $subjects =
                $this->isCareful && $this->streams ? ['stream'] : ['object', 'object', 'entry', 'url', 'url', 'stream'];
            [$label, $call] = $this->{$this->pick($subjects)}();
            self::report($label, $call);
        }
        self::report('close all', fn () => array_map(fn ($it) => is_resource($it) && fclose($it), $this->streams));
        self::report('stopBuffering()', fn () => $this->archive->stopBuffering());
        self::report('finally ' . basename($this->path), fn () => self::describe(self::open($this->path)));
    }

    /** Prints what the archives in the working directory hold. */
    public static function describeFiles(): void
    {
        foreach (glob('a.*') as $path) {
            self::report("finally $path", fn () => self::describe(self::open($path)));
        }
    }

    private static function open(string $path): Phar|PharData
    {
        return str_contains(basename($path), '.phar') ? new Phar($path) : new PharData($path);
    }

    private static function report(string $label, callable $call): void
    {
        $said = [];
        set_error_handler(function ($level, $message) use (&$said) {
            // That number is left over from some earlier system call.
            $said[] = 'warns ' . preg_replace('/\(errno.*/', '', $message);
        });
        clearstatcache();
        try {
            $said[] = json_encode($call(), JSON_UNESCAPED_SLASHES | JSON_INVALID_UTF8_SUBSTITUTE);
        } catch (Throwable $thrown) {
            $said[] = $thrown::class . ': ' . $thrown->getMessage();
        }
        restore_error_handler();
        echo str_replace([getcwd(), "\n"], ['~', ' '], "$label => " . implode(' | ', $said)), "\n";
    }

    private static function short(mixed $text): mixed
    {
        return is_string($text) && strlen($text) > 24 && !str_starts_with($text, 'phar:')
            ? strlen($text) . ' bytes ' . crc32($text)
            : $text;
    }

    private static function describe(Phar|PharData $archive): array
    {
        $found = [];
        foreach (new RecursiveIteratorIterator($archive, RecursiveIteratorIterator::SELF_FIRST) as $url => $entry) {
            $found[substr($url, strlen('phar://' . $archive->getPath()))] = $entry->isDir()
                ? 'directory'
                : [
                    self::short(file_get_contents($url)),
                    decoct($entry->getPerms()),
                    $entry->getMetadata(),
                    $entry->isCompressed(),
                ];
        }
        return [
            $found,
            $archive->getMetadata(),
            $archive->isCompressed(),
            $archive->getSignature()['hash_type'] ?? null,
        ];
    }

    private static function tree(string $root): array
    {
        $found = [];
        foreach (glob("$root/*") as $path) {
            $found += is_dir($path) ? self::tree($path) : [$path => self::short(file_get_contents($path))];
        }
        return $found;
    }

    /** The built-in extension refuses that for a data archive. */
    private function writesThroughUrls(): bool
    {
        return str_contains(basename($this->path), '.phar');
    }

    private function pick(array $choices): mixed
    {
        return $choices[$this->random->getInt(0, count($choices) - 1)];
    }

    private function name(array $usual = self::FILES): string
    {
        $roll = $this->isCareful ? 0 : $this->random->getInt(1, 30);
        return $this->pick(
            $roll === 1 ? self::ODD_NAMES : ($roll === 2 ? [...self::FILES, ...self::DIRECTORIES] : $usual),
        );
    }

    private function text(): string
    {
        $line = bin2hex($this->random->getBytes(4)) . "\n";
        return substr(str_repeat($line, 3000), 0, $this->pick([0, 1, 5, 20, 20, 600, 20000]));
    }

    /** One of `$calls`, each a function's name and its arguments, with the label that it is printed under. */
    private function one(string $prefix, array $calls, callable $make): array
    {
        $arguments = $this->pick($calls);
        $function = array_shift($arguments);
        $shown = array_map(fn ($it) => json_encode(self::short($it), JSON_UNESCAPED_SLASHES), $arguments);
        return ["$prefix$function(" . implode(', ', $shown) . ')', fn () => $make($function, $arguments)];
    }

    private function object(): array
    {
        [$name, $method] = [$this->name(), $this->pick([Phar::GZ, Phar::BZ2])];
        $format = $this->pick([Phar::PHAR, Phar::TAR, Phar::ZIP]);
        return $this->one(
            '',
            [
                ['addFromString', $name, $this->text()],
                ['offsetSet', $name, $this->text()],
                ['addFile', 'source.txt', $name],
                ['addEmptyDir', $this->name(self::DIRECTORIES)],
                ['delete', $name],
                ['offsetUnset', $name],
                ['offsetExists', $name],
                ['copy', $name, $this->name()],
                ['count'],
                ['startBuffering'],
                ['stopBuffering'],
                ['isBuffering'],
                ['compressFiles', $method],
                ['decompressFiles'],
                ['setMetadata', [$this->random->getInt(0, 9)]],
                ['getMetadata'],
                ['delMetadata'],
                ['setSignatureAlgorithm', $this->pick([Phar::SHA1, Phar::SHA512])],
                ['iterate'],
                ['iterate'],
                ['extractTo', 'out', $this->pick([null, $name]), $this->pick([true, true, false])],
                $this->pick([['compress', $method], ['convertToData', $format], ['convertToExecutable', $format]]),
            ],
            function ($function, $arguments) {
                $result = $function === 'iterate' ? self::open($this->path) : $this->archive->$function(...$arguments);
                return is_object($result)
                    ? self::describe($result)
                    : ($function === 'extractTo'
                        ? self::tree('out')
                        : $result);
            },
        );
    }

    private function entry(): array
    {
        $name = $this->name();
        return $this->one(
            "[\"$name\"]->",
            [
                ['getContent'],
                ['getContent'],
                ['getSize'],
                ['getPerms'],
                ['isDir'],
                ['getCRC32'],
                ['isCompressed'],
                ['getPathname'],
                ['chmod', $this->pick([0600, 0755])],
                ['setMetadata', $this->random->getInt(0, 9)],
                ['getMetadata'],
                ['delMetadata'],
                ['compress', $this->pick([Phar::GZ, Phar::BZ2])],
                ['decompress'],
            ],
            fn ($function, $arguments) => self::short($this->archive[$name]->$function(...$arguments)),
        );
    }

    private function url(): array
    {
        [$file, $other] = ["phar://$this->path/" . $this->name(), "phar://$this->path/" . $this->name()];
        $directory = "phar://$this->path/" . $this->name(self::DIRECTORIES);
        return $this->one(
            '',
            [
                ['file_get_contents', $file],
                ['scandir', $directory],
                ['is_dir', $directory],
                ['is_file', $file],
                ['file_exists', $file],
                ['filesize', $file],
                ['fileperms', $file],
                ['is_writable', $file],
                ['unlink', $file],
                ...$this->writesThroughUrls()
                    ? [
                        ['file_put_contents', $file, $this->text()],
                        ['copy', $file, $other],
                        ['rename', $file, $other],
                        ['mkdir', $directory],
                        ['rename', $directory, "phar://$this->path/" . $this->name(self::DIRECTORIES)],
                        ['rmdir', $directory],
                    ]
                    : [],
            ],
            fn ($function, $arguments) => self::short($function(...$arguments)),
        );
    }

    private function stream(): array
    {
        $slot = $this->isCareful ? 0 : $this->random->getInt(0, 1);
        if (!isset($this->streams[$slot])) {
            [$name, $mode] = [
                $this->name(),
                $this->writesThroughUrls() ? $this->pick(['r', 'r', 'r+', 'w', 'w+']) : 'r',
            ];
            [$this->streams[$slot], $this->modes[$slot]] = [false, $mode];
            return [
                "#$slot fopen(\"$name\", \"$mode\")",
                fn () => (bool) ($this->streams[$slot] = fopen("phar://$this->path/$name", $mode)),
            ];
        }
        $seek = [
            'fseek',
            $this->pick([-30000, -3, -1, 0, 1, 4, 30, 9000, 30000]),
            $this->pick([SEEK_SET, SEEK_CUR, SEEK_END]),
        ];
        if ($this->isCareful && $this->modes[$slot] !== 'r') {
            $seek = ['fseek', 0, $seek[2]];
        }
        $stream = $this->streams[$slot];
        [$label, $call] = $this->one(
            "#$slot ",
            [
                $seek,
                $seek,
                $seek,
                ['fread', $this->pick([1, 3, 100, 9000])],
                ['fread', 3],
                ['fgets'],
                ['stream_get_contents'],
                ['ftell'],
                ['rewind'],
                ['fstat'],
                ['fclose'],
                ['fclose'],
                ['fclose'],
                ...$this->modes[$slot] === 'r'
                    ? []
                    : [['fwrite', $this->text()], ['fwrite', $this->text()], ['fwrite', 'w'], ['fflush']],
            ],
            function ($function, $arguments) use ($stream) {
                $result = $stream ? $function($stream, ...$arguments) : null;
                return [
                    self::short($result['size'] ?? $result),
                    ...is_resource($stream) ? [ftell($stream), feof($stream)] : [],
                ];
            },
        );
        if (str_contains($label, 'fclose')) {
            unset($this->streams[$slot]);
        }
        return [$label, $call];
    }
}
