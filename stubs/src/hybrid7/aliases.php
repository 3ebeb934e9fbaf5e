<?php

// The class names that `pharox.hybrid7=1` adds.

class_alias(Pharox\Result::class, 'db_result');
class_alias(Pharox\Autoloader::class, 'Canonic_Autoloader');
class_alias(Pharox\Classmap::class, 'Canonic_Classmap');
