<?php

declare(strict_types=1);

namespace Pharox\Bench;

/**
 * An SVG bar chart of ratios, on a logarithmic scale that starts at 1.
 *
 * @param array<string, float> $ratios
 */
function chart(string $title, array $ratios): string
{
    arsort($ratios);
    $scale = 380 / log(max([2.0, ...array_values($ratios)]));
    $bars = '';
    $y = 44;
    foreach ($ratios as $label => $ratio) {
        $width = (int) max(1.0, log($ratio) * $scale);
        $bars .= sprintf('<text x="200" y="%d" text-anchor="end">%s</text>', $y + 13, htmlspecialchars($label))
            . sprintf('<rect x="208" y="%d" width="%d" height="17" fill="#3b6ea5"/>', $y, $width)
            . sprintf('<text x="%d" y="%d">%.1f×</text>' . "\n", 214 + $width, $y + 13, $ratio);
        $y += 23;
    }
    $height = $y + 8;
    return <<<SVG
        <svg xmlns="http://www.w3.org/2000/svg" width="660" height="$height" font-family="sans-serif" font-size="13">
        <rect width="660" height="$height" fill="#fff"/>
        <text x="330" y="24" text-anchor="middle" font-weight="bold">$title (logarithmic)</text>
        $bars</svg>

        SVG;
}
