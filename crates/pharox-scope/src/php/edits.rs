//! Changes to a source text, by position.

use std::ops::Range;

use mago_span::Span;
use mago_syntax::token::Token;

pub struct Edit {
    pub range: Range<usize>,
    pub text: Vec<u8>,
}

/// No two overlap. They may come in any order.
#[derive(Default)]
pub struct Edits(Vec<Edit>);

pub fn range(span: Span) -> Range<usize> {
    span.start.offset as usize..span.end.offset as usize
}

pub fn token_range(token: &Token) -> Range<usize> {
    let start = token.start.offset as usize;
    start..start + token.value.len()
}

impl Edits {
    pub fn replace(&mut self, range: Range<usize>, parts: &[&[u8]]) {
        self.0.push(Edit {
            range,
            text: parts.concat(),
        });
    }

    pub fn insert(&mut self, at: usize, parts: &[&[u8]]) {
        self.replace(at..at, parts);
    }

    pub fn in_order(mut self) -> Vec<Edit> {
        self.0
            .sort_by_key(|edit| (edit.range.start, edit.range.end));
        self.0
    }

    /// `None` if nothing changes.
    pub fn apply(self, source: &[u8]) -> Option<Vec<u8>> {
        let mut result = Vec::with_capacity(source.len() + self.0.len() * 16);
        let mut done = 0;
        for edit in self.in_order() {
            result.extend_from_slice(&source[done..edit.range.start]);
            result.extend_from_slice(&edit.text);
            done = edit.range.end;
        }
        result.extend_from_slice(&source[done..]);
        (result != source).then_some(result)
    }
}

/// A name as the inside of a quoted string, of either kind.
pub fn escaped(name: &[u8]) -> Vec<u8> {
    name.split(|&byte| byte == b'\\')
        .collect::<Vec<_>>()
        .join(&b"\\\\"[..])
}
