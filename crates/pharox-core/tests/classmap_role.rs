use pharox_core::classmap::{Classmap, Role};

#[test]
fn a_map_is_told_from_a_script_without_running_it() {
    let generated = String::from_utf8(Classmap::default().to_php()).unwrap();
    let cases = [
        (Role::Map, &generated[..]),
        (Role::Map, &generated[..60]),
        (Role::Map, ""),
        (Role::Map, "<?php // to be made"),
        (Role::Map, "<?php return [];"),
        (
            Role::Map,
            "<?php /* old */ return array (\"class\" => array ());",
        ),
        (
            Role::Map,
            "<?php use function a; $d = __DIR__; return ['const' => ['A' => $d]];",
        ),
        (Role::Returning, "<?php return require 'other.php';"),
        (Role::Returning, "<?php return ['class' => 'Mailer'];"),
        (Role::Returning, "<?php if ($a) { return $b; }"),
        (
            Role::Script,
            "<?php class A { function b() { if (1) { } return []; } }",
        ),
        (Role::Returning, "<?php work(); return [];"),
        (Role::Script, "<?php echo 'return [];';"),
        (Role::Script, "#!/bin/sh\nexit"),
        (Role::Script, "<p>A page"),
    ];
    for (role, code) in cases {
        assert_eq!(Role::of(code.as_bytes()), role, "{code}");
    }
}
