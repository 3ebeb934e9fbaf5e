<?php

declare(strict_types=1);

namespace Pharox\UserCode;

use InvalidArgumentException;

/** The patterns and comparisons that a finder is given. */
final class Criteria
{
    /** A regular expression as it is, or one for a glob. */
    public static function forName(string $pattern): string
    {
        if (self::isRegex($pattern)) {
            return $pattern;
        }
        $signs = ['\*' => '.*', '\?' => '.', '\[\!' => '[^', '\[\^' => '[^', '\[' => '[', '\]' => ']', '\-' => '-'];
        $body = (string) preg_replace_callback(
            '/\\\\\{(.*?)\\\\\}/',
            static fn (array $choices): string => '(?:' . strtr($choices[1], ',', '|') . ')',
            strtr(preg_quote($pattern, '#'), $signs),
        );
        // As in a shell, only a dot matches a leading dot.
        return '#^' . (str_starts_with($pattern, '.') ? '' : '(?!\.)') . "$body$#sD";
    }

    /** A regular expression as it is, or one for a piece of text. */
    public static function forText(string $pattern): string
    {
        return self::isRegex($pattern) ? $pattern : '#' . preg_quote($pattern, '#') . '#';
    }

    private static function isRegex(string $pattern): bool
    {
        $enclosed = '/^(?:([^[:alnum:]*? \\\\]).+\1|\{.+\}|\(.+\)|\[.+\]|<.+>)[imsxuADUn]*$/sD';
        return preg_match($enclosed, $pattern) === 1;
    }

    /**
     * @param list<string> $wanted
     * @param list<string> $unwanted
     */
    public static function allow(array $wanted, array $unwanted, string $subject): bool
    {
        $matches = static fn (string $regex): bool => preg_match($regex, $subject) === 1;
        return ($wanted === [] || array_filter($wanted, $matches) !== []) && array_filter($unwanted, $matches) === [];
    }

    /** @param list<string> $comparisons Such as `< 3` and `>= 10K`. */
    public static function hold(array $comparisons, int $number): bool
    {
        foreach ($comparisons as $comparison) {
            $parts = [];
            if (preg_match('/^\s*([<>]=?|[=!]=|)\s*([\d.]+)\s*([kmg]i?|)\s*$/i', $comparison, $parts) !== 1) {
                throw new InvalidArgumentException("a finder cannot compare with \"$comparison\"");
            }
            $units = ['k' => 1e3, 'ki' => 1 << 10, 'm' => 1e6, 'mi' => 1 << 20, 'g' => 1e9, 'gi' => 1 << 30];
            $order = $number <=> floatval($parts[2]) * ($units[strtolower($parts[3])] ?? 1);
            $orders = ['<' => [-1], '<=' => [-1, 0], '>' => [1], '>=' => [0, 1], '!=' => [-1, 1]];
            if (!in_array($order, $orders[$parts[1]] ?? [0], true)) {
                return false;
            }
        }
        return true;
    }
}
