//! PHP source. In a case, `«old→new»` marks what changes.

use pharox_scope::{STACK_BYTES, Scoper, Settings, Symbols, Unreadable};

fn scope(settings: Settings, source: &[u8]) -> Result<(Vec<u8>, Symbols), Unreadable> {
    let mut symbols = Symbols::default();
    let scoped = Scoper::new(settings)
        .unwrap()
        .scope(b"file.php", source, &mut symbols)?;
    Ok((scoped.unwrap_or_else(|| source.to_vec()), symbols))
}

fn check(settings: &Settings, cases: &[(&str, &str)]) {
    for (name, case) in cases {
        let side = |new: bool| -> String {
            let parts = case.split(['«', '»']);
            parts
                .map(|part| {
                    part.split_once('→')
                        .map_or(part, |(old, text)| if new { text } else { old })
                })
                .collect()
        };
        let (scoped, _) = scope(settings.clone(), side(false).as_bytes()).expect(name);
        assert_eq!(String::from_utf8(scoped).unwrap(), side(true), "{name}");
    }
}

fn hiding() -> Settings {
    let mut settings = Settings::new("P");
    settings.expose_global_classes = false;
    settings.expose_global_functions = false;
    settings
}

#[test]
#[rustfmt::skip]
fn namespaces() {
    check(&hiding(), &[
        ("named", "<?php /* a */ namespace  «→P\\»A ; // b"),
        ("braced", "<?php namespace «→P\\»A {} namespace«→ P» {}"),
        ("prefixed already", r"<?php namespace P\A; new \P\B; 'P\B';"),
        ("none", "<?php«→ namespace P;»\n\necho 1;"),
        ("after directives", "#!/bin/php\n<?php\ndeclare(strict_types=1); declare(ticks=1)«→; namespace P»;\necho 1;"),
        ("a directive that ends with the tag", "<?php declare(ticks=1)«→; namespace P» ?>x"),
        ("a template", "«→<?php namespace P; ?>»<b><?= 1 ?></b>"),
        ("a template that begins with a line break", "«→<?php namespace P; echo \"\\n\"; ?>»\n<?= 1 ?>"),
        ("no code", "<?php // nothing\n"),
        ("data after the code", r"<?php namespace «→P\»A; __halt_compiler(); new \A\B;"),
    ]);
}

#[test]
#[rustfmt::skip]
fn names() {
    check(&hiding(), &[
        ("imports", r"<?php namespace «→P\»A; use «\→P\»B\C as D«,→; use » «→P\»E;"),
        ("PHP's own", r"<?php namespace «→P\»A; use Closure; new \Random\Engine\Secure(\strlen(\E_ALL), \imap_open());"),
        ("extensions that the stubs lack", r"<?php namespace «→P\»A; new \RedisCluster(new \Swoole\Http\Server());"),
        ("PHP's own in moved code", r"<?php«→ namespace P;» new «→\»Exception(«→\»strlen(«→\»PHP_EOL), f(), new B);"),
        ("a group", "<?php namespace «→P\\»A; use «B\\{→»\n«→P\\B\\»C«,→; use » // c\nfunction «→P\\B\\»d«,→»\n«}→»;"),
        ("a group of PHP's and others", r"<?php namespace «→P\»A; use «Random\{→Random\»Randomizer«,→; use » «→P\Random\»Own«}→»;"),
        ("declarations", r"<?php namespace «→P\»A; #[\«→P\»B] class C extends \«→P\»D implements \«→P\»E {
            use \«→P\»F { \«→P\»F::a insteadof \«→P\»G; }
            const \«→P\»H I = \«→P\»J::K;
            public (\«→P\»L&\«→P\»M)|null $n { get => new \«→P\»O; }
            function q(self $r): ?\«→P\»S { try {} catch (\«→P\»T | \Error) {} }
        }"),
        ("expressions", r"<?php namespace «→P\»A; $a instanceof \«→P\»B; \«→P\»C::$d; \«→P\»E::f(...); $g |> \«→P\»h(...);"),
        ("a relative name", r"<?php namespace «→P\»A; new namespace\B; new B\C;"),
        ("keys in strings", r#"<?php«→ namespace P;» echo "$a[E_ALL] {$a[«→\»E_ALL]} ${b}";"#),
        ("instanceof a class named as a constant", r"<?php namespace «→P\»A; $a instanceof INF;"),
        ("a constant of the namespace's own", r"<?php namespace «→P\»A; const E_ALL = 1; echo E_ALL;"),
    ]);
}

#[test]
#[rustfmt::skip]
fn strings() {
    check(&hiding(), &[
        ("values", r#"<?php namespace «→P\»A; $a = ['«→P\\»B\C' => "«\\→P\\»D\\E", 'F']; return '«→P\\»G\H';"#),
        ("compared and chosen", r"<?php namespace «→P\»A; $a === '«→P\\»B\C' ? $d['«→P\\»E\F'] : match ($g) { '«→P\\»H\I' => $j ?? '«→P\\»K\L' };"),
        ("appended", r"<?php namespace «→P\»A; $a .= 'B\C';"),
        ("not names", r#"<?php namespace «→P\»A; f("a\nb", 'C:\dir', 'a\1', 'B\C' . $d, 'Y-m-d\TH');"#),
        ("classes", r"<?php namespace «→P\»A; class_exists('«→P\\»B'); is_a($c, 'Closure'); method_exists($d, 'e\f');"),
        ("named arguments", r"<?php namespace «→P\»A; class_exists(autoload: false, class: '«→P\\»B');"),
        ("functions", r"<?php namespace «→P\»A; function_exists('«→P\\»b'); function_exists('strlen');"),
        ("callables", r"<?php namespace «→P\»A; is_callable(['«→P\\»B', 'c']); is_callable('«→P\\»B::c'); is_callable('self::c');"),
        ("constants", r"<?php namespace «→P\»A; defined('«→P\\»B\C'); constant('«→P\\»D::E'); defined('F');"),
        ("dates", r"<?php namespace «→P\»A; date('d\H'); \DateTime::createFromFormat('d\H', $b);"),
        ("a nowdoc", "<?php namespace «→P\\»A; $a = <<<'X'\n  <?php«→ namespace P;»\n  new \\«→P\\»B;\n  X;"),
        ("a nowdoc that does not parse", "<?php namespace «→P\\»A; $a = <<<'X'\n<?php new \\B {{x}}\nX;"),
        ("eval", r"<?php namespace «→P\»A; eval('<?php namespace «→P\\»B; f(\'«→P\\\\»C\\D\');');"),
    ]);
}

#[test]
#[rustfmt::skip]
fn exposed_and_excluded() {
    let mut settings = Settings::new("P");
    settings.exclude.namespaces.exact.push("host".into());
    settings.exclude.classes.exact.push(r"A\Theirs".into());
    settings.expose.constants.exact.push(r"A\SHARED".into());
    check(&settings, &[
        ("an excluded namespace", r"<?php namespace Host\Inner; class B extends \«→P\»Hostile\C {}"),
        ("reached through an import", r"<?php namespace «→P\»A; use «→P\»Host; new «→\»Host\B; new «→\A\»Theirs;"),
        ("a class", r"<?php«→ namespace P;» if ($a) { class B {}«→ \class_alias('P\\B', 'B', \false);» }"),
        ("constants", "<?php«→ namespace P;» «const→\\define(» «B→'B'» «=→,» 1«,→);»\n«C→\\define('C'» «=→,» «→\\»B«→)»;"),
        ("one of several constants", r"<?php namespace «→P\»A; const B = 1«,→;» «SHARED→\define('A\\SHARED'» «=→,» 2«,→);» «→const »C = «→\A\»SHARED;"),
        ("a constant with attributes", r"<?php«→ namespace P;» #[A] const B = 1«→; \define('B', B)»;"),
        ("a polyfill", r"<?php«→ namespace P;» if («→(»!«→\»function_exists('array_find')«→ && !\function_exists('P\\array_find'))») { function array_find() {} } array_find();"),
    ]);
}

#[test]
fn declarations_with_old_names_are_recorded() {
    let source = b"<?php namespace { interface A {} trait B {} function c(&$d) {} } namespace E { class F {} function g() {} }";
    let (_, symbols) = scope(Settings::new("P"), source).unwrap();
    assert_eq!(Vec::from_iter(symbols.classes), ["A"]);
    assert_eq!(Vec::from_iter(symbols.functions.keys()), ["c"]);
    assert!(symbols.functions["c"].parameters[0].by_reference);
}

#[test]
fn names_keep_their_bytes() {
    let (scoped, _) = scope(hiding(), b"<?php namespace \xA9; new \\\xE9;").unwrap();
    assert_eq!(scoped, b"<?php namespace P\\\xA9; new \\P\\\xE9;");
}

#[test]
fn a_file_without_an_extension_is_source_if_it_begins_as_such() {
    let scoper = Scoper::new(hiding()).unwrap();
    let changes = |path: &[u8], contents: &[u8]| {
        scoper
            .scope(path, contents, &mut Symbols::default())
            .unwrap()
            .is_some()
    };
    assert!(changes(b"v1.0/tool", b"#!/usr/bin/env php\n<?php f();"));
    assert!(!changes(b"tool", b"#!/bin/sh\necho '<?php f();'"));
    assert!(!changes(b"notes.txt", b"<?php f();"));
}

#[test]
fn a_prefix_is_a_namespace_name() {
    for prefix in [
        "",
        "1a",
        "a b",
        r"a\\b",
        "a';",
        "a{}",
        "Namespace",
        r"namespace\a",
    ] {
        assert!(Scoper::new(Settings::new(prefix)).is_err(), "{prefix}");
    }
    assert_eq!(
        Scoper::new(Settings::new(r"\A\B\")).unwrap().prefix(),
        r"A\B"
    );
}

#[test]
fn a_syntax_error_names_its_line() {
    let error = scope(hiding(), b"<?php\n\n$a = );").unwrap_err();
    assert_eq!(error.to_string(), r#"line 3: syntax error, unexpected ")""#);
}

#[test]
fn no_depth_overflows_the_stack() {
    let run = || {
        let repeated = |start: &str, unit: &str, times: usize| {
            scope(
                hiding(),
                format!("<?php {start}{};", unit.repeat(times)).as_bytes(),
            )
            .map(drop)
        };
        for (start, unit) in [
            ("", "("),
            ("", "["),
            ("", "{"),
            ("", "!"),
            ("", "fn() => "),
            ("", "if (1) "),
            ("", "$"),
            ("", "new "),
            ("", "\"{$a["),
            ("function f(", "?"),
            ("function f(", "("),
            ("function f(", "A|"),
            ("", "#[A("),
            ("", "\"$a["),
            ("", "\"${"),
            ("", "<<<A\n{$a["),
            ("", "new class { function f() {"),
            ("", "$a->{"),
            ("class A { public $a ", "{ set($b "),
        ] {
            for times in [29_000 / unit.len(), 200_000] {
                assert!(
                    repeated(start, unit, times).is_err(),
                    "{start}{unit} × {times}"
                );
            }
        }
        for unit in [" . 1", "->a()", "[1]", "->{1}", "()"] {
            repeated("$a", unit, 2_000).expect(unit);
            assert!(
                repeated("$a", unit, 200_000)
                    .unwrap_err()
                    .reason
                    .contains("too deep"),
                "{unit}"
            );
        }
        for unit in ["if (1) {} ", "f(); ", "?>a<?php echo 1 "] {
            repeated("", unit, 50_000).expect(unit);
        }
    };
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(run)
        .unwrap()
        .join()
        .unwrap();
}
