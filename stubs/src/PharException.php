<?php

namespace Pharox;

/** An archive could not be read or written. */
class PharException extends \PharException
{
}
