<?php

namespace Pharox;

/** Several values for one column in `:&` or `:|`. */
final class AnyOf
{
    /** Only {@see Db::anyOf()} makes one. */
    private function __construct()
    {
    }
}
