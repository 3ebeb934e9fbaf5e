//! Drops comments and indentation. Every token stays on its line, so stack traces stay right.

use pharox_core::source::{TokenKind, tokens};

use super::Annotations;

const CASTS: [&str; 12] = [
    "int", "integer", "bool", "boolean", "float", "double", "real", "string", "binary", "array",
    "object", "unset",
];

pub fn compact(source: &[u8], annotations: &Annotations) -> Vec<u8> {
    let mut out = Vec::with_capacity(source.len());
    // Code is copied in runs, each up to a gap that has to shrink.
    let mut copied = 0;
    let mut previous = 0..0;
    for token in tokens(source) {
        let text = token.text(source);
        let kept_comment = match token.kind {
            TokenKind::DocComment => annotations.compact(text),
            _ => None,
        };
        if token.kind.is_trivia() && kept_comment.is_none() {
            continue;
        }
        let gap = &source[previous.end..token.range.start];
        if !matches!(gap, b"" | b" " | b"\n") {
            out.extend_from_slice(&source[copied..previous.end]);
            shrink(gap, &source[previous], text, &mut out);
            copied = token.range.start;
        }
        if let Some(comment) = kept_comment {
            out.extend_from_slice(&source[copied..token.range.start]);
            out.extend(comment);
            copied = token.range.end;
        }
        previous = token.range;
    }
    out.extend_from_slice(&source[copied..previous.end]);
    out.resize(out.len() + count_lines(&source[previous.end..]), b'\n');
    out
}

/// Writes what stands for the white space and comments between two tokens.
fn shrink(gap: &[u8], before: &[u8], after: &[u8], out: &mut Vec<u8>) {
    match count_lines(gap) {
        0 if could_form_cast(before, after) && gap.contains(&b'*') => {
            out.extend_from_slice(b"/**/")
        }
        0 => out.push(b' '),
        lines => {
            // A line feed would join the carriage return that ends `<?php\r`.
            out.extend(before.ends_with(b"\r").then_some(b' '));
            out.extend(std::iter::repeat_n(b'\n', lines));
        }
    }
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
    let count = |wanted| text.iter().filter(|&&byte| byte == wanted).count();
    match count(b'\r') {
        0 => count(b'\n'),
        returns => returns + count(b'\n') - memchr::memmem::find_iter(text, b"\r\n").count(),
    }
}
