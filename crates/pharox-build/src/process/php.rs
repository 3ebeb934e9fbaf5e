//! Drops comments and indentation. Every token stays on its line, so stack traces stay right.

use pharox_core::source::{TokenKind, tokens};

use super::Annotations;

const CASTS: [&str; 12] = [
    "int", "integer", "bool", "boolean", "float", "double", "real", "string", "binary", "array",
    "object", "unset",
];

/// The white space and dropped comments since the last token that was kept.
#[derive(Default)]
struct Gap {
    lines: usize,
    had_comment: bool,
}

pub fn compact(source: &[u8], annotations: &Annotations) -> Vec<u8> {
    let mut out = Vec::with_capacity(source.len());
    let mut gap: Option<Gap> = None;
    let mut previous: &[u8] = b"";
    for token in tokens(source) {
        let text = token.text(source);
        let kept_comment = match token.kind {
            TokenKind::DocComment => annotations.compact(text),
            _ => None,
        };
        if token.kind.is_trivia() && kept_comment.is_none() {
            let gap = gap.get_or_insert_default();
            gap.lines += count_lines(text);
            gap.had_comment |= token.kind != TokenKind::Whitespace;
            continue;
        }
        match gap.take() {
            None => {}
            Some(Gap {
                lines: 0,
                had_comment: true,
            }) if could_form_cast(previous, text) => {
                out.extend_from_slice(b"/**/");
            }
            Some(Gap { lines: 0, .. }) => out.push(b' '),
            Some(Gap { lines, .. }) => {
                // A line feed would join the carriage return that ends `<?php\r`.
                out.extend(previous.ends_with(b"\r").then_some(b' '));
                out.resize(out.len() + lines, b'\n');
            }
        }
        out.extend_from_slice(kept_comment.as_deref().unwrap_or(text));
        previous = text;
    }
    out.resize(out.len() + gap.map_or(0, |gap| gap.lines), b'\n');
    out
}

/// `f(/* a constant */ BINARY)` is a call, but `f( BINARY)` holds a cast.
fn could_form_cast(before: &[u8], after: &[u8]) -> bool {
    let is_type = |word: &[u8]| {
        CASTS
            .iter()
            .any(|it| it.as_bytes().eq_ignore_ascii_case(word))
    };
    (before == b"(" && is_type(after)) || (is_type(before) && after == b")")
}

/// As PHP counts them: `\n`, `\r\n` and a bare `\r` each end a line.
pub fn count_lines(text: &[u8]) -> usize {
    memchr::memchr2_iter(b'\n', b'\r', text)
        .filter(|&at| text[at] == b'\n' || text.get(at + 1) != Some(&b'\n'))
        .count()
}
