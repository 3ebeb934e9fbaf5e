<?php

declare(strict_types=1);

namespace Pharox\UserCode;

use RuntimeException;

/** Messages from and to Pharox. The format is described in the Rust module. */
final class Channel
{
    /** @var resource */
    private $input;

    /** @var resource */
    private $output;

    public function __construct(private readonly string $mark)
    {
        $this->input = fopen('php://fd/0', 'rb') ?: throw new RuntimeException('no input');
        $this->output = fopen('php://fd/1', 'wb') ?: throw new RuntimeException('no output');
        // Code that reads it would wait for ever.
        fclose(STDIN);
    }

    /** @return list<string> Empty once Pharox is gone. */
    public function receive(): array
    {
        $line = fgets($this->input);
        return $line === false ? [] : array_map(
            fn (string $length): string => (string) stream_get_contents($this->input, (int) $length),
            explode(' ', trim($line)),
        );
    }

    public function reply(string ...$fields): void
    {
        for ($level = ob_get_level(); $level > 0; $level--) {
            ob_end_flush();
        }
        $lengths = implode(' ', array_map(strlen(...), $fields));
        fwrite($this->output, "$this->mark\n$lengths\n" . implode('', $fields));
    }
}
