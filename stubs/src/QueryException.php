<?php

namespace Pharox;

use InvalidArgumentException;

/** A query that could not be expanded. Nothing was run. */
class QueryException extends InvalidArgumentException
{
}
