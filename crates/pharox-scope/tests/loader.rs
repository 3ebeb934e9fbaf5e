//! The loader's text. `php-tests/command/prefixed_loader.phpt` runs it.

use pharox_scope::{Scoper, Settings, Signature, Symbols};

fn loader(symbols: &Symbols, autoloader: &str) -> String {
    Scoper::new(Settings::new("Own"))
        .unwrap()
        .loader(symbols, autoloader)
}

#[test]
fn the_autoloaders_name_stays_text() {
    assert!(
        loader(&Symbols::default(), r"it's\$a.php")
            .contains(r"require __DIR__ . '/it\'s\\$a.php';")
    );
}

#[test]
fn only_names_that_compile_are_declared() {
    let cases = [
        ("greet", true),
        (r"A\greet", true),
        ("EVAL", false),
        (r"A\assert", false),
        ("a b", false),
        ("", false),
    ];
    for (name, declared) in cases {
        let mut symbols = Symbols::default();
        symbols.functions.insert(name.into(), Signature::default());
        assert_eq!(
            loader(&symbols, "autoload.php").contains("function_exists"),
            declared,
            "{name}"
        );
    }
}
