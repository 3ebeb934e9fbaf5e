<?php

namespace Pharox\Tests;

/**
 * Follows one sequence of RandomCalls, and names the row of docs/compatibility.md that explains a difference.
 */
final class KnownDifferences
{
    /** After these the two archives still have the same files, so the comparison can go on. */
    public const PASSING = [
        self::CRC,
        self::FLUSH,
        self::SEEK,
        self::ADDED,
        self::EMPTIED,
        self::BUFFERING,
        self::EXISTING,
        self::TAR,
        self::METADATA,
    ];

    private const CRC = '`getCRC32()`';
    private const FLUSH = 'Result of `fflush()`';
    private const SEEK = 'Position after a refused seek';
    private const ADDED = '`addEmptyDir()` of a directory with files';
    private const EMPTIED = 'A directory whose last file is deleted';
    private const BUFFERING = '`getSignature()` and `count()` while buffering';
    private const EXISTING = 'Converting onto a file that exists';
    private const TAR = '`isCompressed()` of an entry converted to tar';
    private const METADATA = '`count()` of a tar after `delMetadata()`';
    private const DAMAGE = 'Saving again after compressing, converting or renaming';

    private const CHANGES =
        '/^(add|offset[SU]|del|copy|compress|decompress|convert|set|st\w+Buffering)' .
        '|^(unlink|rename|mkdir|rmdir|file_put)|->(chmod|set|del|compress|decompress)|fflush|fclose|close all/';

    private const READS = '/^#|get_contents|getContent|getSize|filesize/';

    /** @var array<int, string> The mode of each open stream. */
    private array $modes = [];
    /** @var array<string, true> */
    private array $seen = [];

    /** Call for each step in turn, with both answers, before asking about it. */
    public function note(string $call, string $builtIn, string $pharox): void
    {
        $slot = $call[0] === '#' ? (int) $call[1] : null;
        $others = array_diff_key(
            $this->modes,
            $call === 'close all' ? array_slice($this->modes, 0, 1, true) : ($slot === null ? [] : [$slot => 0]),
        );
        $isWriting = $others && preg_match('/fopen.*"(w|.\+)"\)/', $call);
        $facts = [
            'changed while open' => $others && (preg_match(self::CHANGES, $call) || $isWriting),
            'odd name' => preg_match(
                '{"(/|\.|d/\.\.|d//|d/"|")|~/a[a-z.]+/(/|\.|"|d/(\.\.|/|"))}',
                preg_replace('/^((addFromS|offsetSet|file_put|#. fwrite).*)""\)$/', '$1', $call),
            ),
            'file and directory' =>
                ($builtIn !== $pharox && preg_match('/is a directory|into itself|destination is a file/', $pharox)) ||
                preg_match('/^copy.*"(d|d\/e|g|new)"\)/', $call) ||
                (preg_match('{^(rename|mkdir|addEmptyDir).*(\.txt|x y)"\)}', $call) &&
                    preg_match('{^(mkdir|addE|rename\("[^"]*/(d|d/e|g|new)")}', $call)),
            'added directory' => preg_match('/^addEmptyDir/', $call),
            'buffering' => $call === 'startBuffering()',
            'emptied' => preg_match('/^(delete|offsetUnset|unlink|rename|rmdir)/', $call),
            'compressed' => preg_match('/(^compressFiles|->compress)\(/', $call) && in_array($pharox, ['null', 'true']),
            'renamed' => str_starts_with($call, 'rename') && $pharox === 'true',
            'renamed to itself' => preg_match('/^rename\(("[^"]*(\.txt|x y)"), \1\)$/', $call) && $pharox === 'true',
            'metadata deleted' => $call === 'delMetadata()',
            'empty zip' => $call === 'finally a.zip' && str_starts_with($pharox, '[[],'),
            'flushed' => str_contains($call, 'fflush'),
            'chmod' => str_contains($call, 'chmod'),
            'overwritten' => isset($this->seen['chmod']) && preg_match('/fopen.*"w|^file_put|^copy\("phar/', $call),
            'damaged' => preg_match(
                '/corruption|Error at offset|unable to seek|does not have a signature|signature is missing/',
                $builtIn,
            ),
            "refused seek $slot" => str_contains($call, 'fseek') && str_starts_with($builtIn, '[-1,'),
            'seek past the end' =>
                str_contains($call, 'fseek') && str_starts_with($builtIn, '[-1,') && $this->modes[$slot] !== 'r',
        ];
        $this->seen += array_fill_keys(array_keys(array_filter($facts)), true);
        if (preg_match('/fopen.*"(.+)"\)$/', $call, $found) && $pharox === 'true') {
            $this->modes[$slot] = $found[1];
        } elseif (str_contains($call, 'fclose')) {
            unset($this->modes[$slot], $this->seen["refused seek $slot"]);
        }
    }

    public function explain(string $call, string $builtIn, string $pharox): ?string
    {
        $isBesideWriter = ($call[0] !== '#' || str_contains($call, 'fopen')) && array_diff($this->modes, ['r']);
        $lacksDirectory = preg_match('{[/"](d|d/e|g|new)"}', $call) && preg_match('/false$|not exist/', $builtIn);
        $row = array_search(true, [
            self::CRC => str_contains($call, 'getCRC32') && is_numeric($pharox),
            'Seeking past the end while writing' => $this->has('seek past the end'),
            self::SEEK => $call[0] === '#' && $this->has("refused seek $call[1]"),
            self::FLUSH => str_contains($call, 'fflush') && $builtIn === str_replace('[true', '[false', $pharox),
            'Names such as `./a`, `/a`, `/` or `.phar/a`' => $this->has('odd name'),
            'A file with the name of a directory' => $this->has('file and directory'),
            'Changing an archive while a stream is open' => $this->has('changed while open'),
            'An entry that a stream is writing' => $isBesideWriter,
            self::EXISTING => str_contains($builtIn, 'newly converted') && str_contains($pharox, 'must be unlinked'),
            self::DAMAGE => $this->has('damaged'),
            self::EMPTIED => $this->has('emptied') && $lacksDirectory,
            self::BUFFERING => $call === 'count()' && $this->has('buffering', 'emptied') && $builtIn > $pharox,
            self::ADDED => $this->has('added directory') &&
                (preg_match('/^(count|scandir)/', $call) || str_contains($pharox, 'directory already exists')),
            self::METADATA => $call === 'count()' && $this->has('metadata deleted') && $builtIn - 1 == $pharox,
            'A zip with no entries' => $this->has('empty zip'),
        ]);
        return $row ?: $this->explainParts($call, $builtIn, $pharox);
    }

    /** Leaves out of both answers, one after another, the parts that are known to differ. */
    private function explainParts(string $call, string $builtIn, string $pharox): ?string
    {
        $content = preg_match(self::READS, $call)
            ? '/.*/'
            : '/(?<=":\[|":)"(?!directory)([^"\\\\]|\\\\.)*"|,(true|false)\]/';
        $parts = [
            self::BUFFERING => [$this->has('buffering') && $call === 'iterate()', '/("SHA-\d+"|null)\]$/'],
            self::TAR => [preg_match('/^convert.*\(2\)/', $call), '/(?<=,)(true|false)(?=\])/'],
            self::ADDED => [$this->has('added directory', 'emptied'), '/"[^"]+":"directory"|[,{}[\]]/'],
            'Mode of a file written through a URL' => [$this->has('overwritten'), '/"100\d{3}"|^33\d{3}$/'],
            self::DAMAGE => [$this->has('compressed'), $content],
            'Metadata of a zip after renaming' => [
                $this->has('renamed') && preg_match('/^finally .*zip/', $call),
                '/(?<=},)[^{}]*?(?=,(true|false|\d+),[^,]+$)/',
            ],
            'Renaming a file to its own name' => [$this->has('renamed to itself'), $content],
            'Writing after `fflush()`' => [$this->has('flushed'), $content],
        ];
        $patterns = [];
        foreach ($parts as $row => [$applies, $pattern]) {
            $applies && array_unshift($patterns, $pattern);
            if (preg_replace($patterns, '', $builtIn) === preg_replace($patterns, '', $pharox)) {
                return $row;
            }
        }
        return null;
    }

    private function has(string ...$facts): bool
    {
        return array_diff($facts, array_keys($this->seen)) === [];
    }
}
