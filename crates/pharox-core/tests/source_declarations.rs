use pharox_core::classmap::section_name;
use pharox_core::source::{declarations, tokens};

fn declared(code: &str) -> String {
    let source = format!("<?php {code}");
    let found = declarations(tokens(source.as_bytes()));
    let described = found
        .iter()
        .map(|each| format!("{} {}", section_name(each.symbol), each.name.escape_ascii()));
    described
        .collect::<Vec<_>>()
        .join(", ")
        .replace(r"\\", r"\")
}

#[test]
fn every_kind_of_declaration_is_found() {
    let cases = [
        ("final readonly CLASS /* c */ A extends B {}", "class A"),
        (
            "interface I {} trait T {} enum E {} enum F: int {}",
            "class I, class T, class E, class F",
        ),
        ("class Enum implements I {}", "class Enum"),
        (
            "function f() { function &g() {} }",
            "function f, function g",
        ),
        ("const A = [B, 1], C = D;", "const A, const C"),
        (
            r"namespace N; \define('M\\A', 1); define($b, 1); define('C' . $d, 1);",
            r"const M\A",
        ),
        (
            r"namespace A\B; class C {} namespace D ?> <?php const E = 1;",
            r"class A\B\C, const D\E",
        ),
        (
            "namespace A { class B {} } namespace { class C {} }",
            r"class A\B, class C",
        ),
        (
            "if (true) { class A {} } else: class B {} endif;",
            "class A, class B",
        ),
        (
            "class A { function m() { function inner() {} } }",
            "class A, function inner",
        ),
        ("#[A([1], class: B::class)] class C {}", "class C"),
    ];
    for (code, expected) in cases {
        assert_eq!(declared(code), expected, "{code}");
    }
}

#[test]
fn lookalikes_are_ignored_and_do_not_hide_what_follows() {
    let cases = [
        "$a = <<<X\nclass A {}\n{$b['}']}\nX; $c = 'class B {'; // class C {}\n",
        "$a = A::class; $b->class; A::function(); $c?->define('A', 1);",
        "new class extends A { const B = 1; function m() {} };",
        "new #[A] readonly class (function () { return 1; }) implements I { function m() {} };",
        "new class { use T { m as class; } public $p { get { return 1; } } function define() {} };",
        r"use function A\f; use const A\B; use A\{function g, const C, D};",
        "$f = function () use ($a) {}; $g = fn () => 1; f(class: 1, function: 2, namespace: 3);",
        r"namespace\f(); enum(1);",
        "?> class A {} <?php ",
    ];
    for code in cases {
        assert_eq!(
            declared(&format!("{code} function last() {{}}")),
            "function last",
            "{code}"
        );
    }
    assert_eq!(declared("__halt_compiler(); class A {}"), "");
}
