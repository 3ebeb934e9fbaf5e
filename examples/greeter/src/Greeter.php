<?php

declare(strict_types=1);

namespace Example;

final class Greeter
{
    public function __construct(private readonly string $templateFile)
    {
    }

    public function greet(string $name): string
    {
        return strtr((string) file_get_contents($this->templateFile), ['{name}' => $name, '{file}' => __FILE__]);
    }
}
