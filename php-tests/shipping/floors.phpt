--TEST--
The check of the floors finds a use that goes up, however it is spelled
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$root = dirname(__DIR__, 2);
$additions = [
    'nothing' => ['pharox-php/src/policy/rule.rs', '// crate::classes is only mentioned'],
    'up a floor' => ['pharox-php/src/wrapper/open.rs', 'use crate::runner::Scripts;'],
    'in a group' => ['pharox-php/src/policy/rule.rs', "use crate::{\n    filename,\n    registry::{self, Handle},\n};"],
    'through super' => ['pharox-php/src/registry/load.rs', 'fn f() { super::super::wrapper::reset() }'],
    'on one floor' => ['pharox-php/src/hybrid7/mod.rs', 'use crate::classes;'],
    'through a re-export' => ['pharox-build/src/text.rs', 'use crate::Plan;'],
    'a new module' => ['pharox-core/src/new.rs', ''],
    'a circle' => ['pharox-php/src/runner/include_path.rs', 'use super::scripts::Scripts;'],
    'past os' => ['pharox-cli/src/main.rs', 'use std::os::unix::fs::MetadataExt;'],
];
foreach ($additions as $label => [$file, $code]) {
    run(['bash', '-c', 'rm -rf crates; cp -r "$0/crates" .', $root]);
    file_put_contents("crates/$file", "$code\n", FILE_APPEND);
    [$status, $output] = execute(['env', PHP_BINARY, '-n', "$root/scripts/floors.php", '.']);
    show($label, trim("$status $output"));
}
?>
--EXPECT--
nothing: 0
up a floor: 1 crates/pharox-php/src/wrapper/open.rs uses runner, which is not below wrapper
in a group: 1 crates/pharox-php/src/policy/rule.rs uses registry, which is not below policy
through super: 1 crates/pharox-php/src/registry/load.rs uses wrapper, which is not below registry
on one floor: 1 crates/pharox-php/src/hybrid7/mod.rs uses classes, which is not below hybrid7
through a re-export: 1 crates/pharox-build/src/text.rs uses plan, which is not below text
a new module: 1 crates/pharox-core/src/new has no floor in scripts/floors.php
a circle: 1 crates/pharox-php/src/runner has a circle among: include_path, scripts
past os: 1 crates/pharox-cli/src/main.rs calls the system past pharox_core::os
