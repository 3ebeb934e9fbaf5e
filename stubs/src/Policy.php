<?php

namespace Pharox;

/** Rules about which archives may be opened, and for what. */
final class Policy
{
    /** Policies come from the static methods. */
    private function __construct()
    {
    }

    /** Allows archives whose real path, after links and aliases, ends in `.phar`. */
    public static function pharSuffix(): Policy
    {
    }

    /** Refuses archives with objects in any metadata. Nothing is unserialized to find out. */
    public static function scalarMetadata(): Policy
    {
    }

    /** Allows archives whose real path is below one of these. */
    public static function directories(string ...$directories): Policy
    {
    }

    /**
     * Allows an operation if the callback returns exactly true for its URL, its command and the real
     * path of the archive.
     *
     * @param callable(string, string, ?string): bool $allows
     */
    public static function callback(callable $allows): Policy
    {
    }

    /** Allows what all of them allow. */
    public static function all(Policy ...$policies): Policy
    {
    }

    /** Judges a URL or a path without enforcing anything. */
    public function allows(string $url, string $command = "stream_open"): bool
    {
    }

    /** Applies the policy, on top of any other, until the request ends. It cannot be lifted. */
    public function enforce(): void
    {
    }
}
