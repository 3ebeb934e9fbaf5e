use pharox_core::source::TokenKind::{self, *};
use pharox_core::source::tokens;
use proptest::prelude::*;

fn lex(source: &str) -> Vec<(TokenKind, &str)> {
    tokens(source.as_bytes())
        .map(|token| (token.kind, &source[token.range]))
        .collect()
}

#[test]
fn each_token_ends_where_php_ends_it() {
    let cases = [
        (String, r"'a\'b\\'"),
        (String, r#"b"a\"{$b["}"]} ${c} \{$d""#),
        (
            String,
            r#""{$f(function () { return "{$g['"']}"; /* " */ })}""#,
        ),
        (Backtick, "`ls {$a['`']}`"),
        (Heredoc, "<<<A\nA"),
        (Heredoc, "<<< \"A\"\r\n  AB \\\r\n  A"),
        (Heredoc, "<<<A\n{$f(<<<A\n A)}\nA"),
        (Nowdoc, "<<<'A'\n{$f(\"\n\tA"),
        (BlockComment, "/**/"),
        (BlockComment, "/*/ ?> */"),
        (DocComment, "/** a */"),
        (Attribute, "#["),
        (Name, r"\Caf\é_1"),
        (Variable, "$b"),
        (Number, "1_000.5e-3"),
        (Number, "0xFE"),
        (Number, ".5"),
        (Punctuation, "?->"),
        (Punctuation, "<<"),
    ];
    for (kind, text) in cases {
        let source = format!("<?php {text};");
        let expected = [(OpenTag, "<?php "), (kind, text), (Punctuation, ";")];
        assert_eq!(lex(&source), expected);
    }
}

#[test]
fn tags_switch_between_text_and_code() {
    let expected = [
        (InlineHtml, "<?xml <?phpx "),
        (OpenTag, "<?PHP\r\n"),
        (LineComment, "# a? "),
        (CloseTag, "?>\n"),
        (InlineHtml, "\n"),
        (OpenTag, "<?="),
    ];
    assert_eq!(lex("<?xml <?phpx <?PHP\r\n# a? ?>\n\n<?="), expected);
    let short = tokens(b"<?a").short_open_tags(true).map(|token| token.kind);
    assert_eq!(short.collect::<Vec<_>>(), [OpenTag, Name]);
}

#[test]
fn data_follows_halt_compiler() {
    let last = |source| lex(source).pop().unwrap();
    assert_eq!(last("<?php __HALT_COMPILER ( ) ; 'a"), (HaltData, " 'a"));
    assert_eq!(last("<?php __halt_compiler() ?>\n'a"), (HaltData, "'a"));
    assert_eq!(last("<?php $a->__halt_compiler(); b"), (Name, "b"));
}

#[test]
fn deep_interpolation_needs_no_stack() {
    let source = format!("<?php {}", "\"{$a[".repeat(500_000));
    assert_eq!(lex(&source).len(), 2);
}

proptest! {
    #[test]
    fn tokens_cover_every_byte(
        code in r#"(<\?php |\?>|<<<'?A'?\n|\nA|\{\$|__halt_compiler|[-"'`\\{}$/*#\[0b.e_x\r ]|.){0,40}"#
    ) {
        let source = format!("<?php {code}");
        let mut end = 0;
        for token in tokens(source.as_bytes()) {
            prop_assert!(token.range.start == end && token.range.end > end);
            end = token.range.end;
        }
        prop_assert_eq!(end, source.len());
    }
}
