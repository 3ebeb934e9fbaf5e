//! PHP source inside a string.

use std::ops::Range;

use super::edits::Edits;

#[derive(Clone, Copy, PartialEq)]
pub enum Quoting {
    Nowdoc,
    Heredoc,
    Single,
    Double,
}

impl Quoting {
    /// The bytes that stand for themselves after a backslash.
    fn special(self) -> &'static [u8] {
        match self {
            Self::Nowdoc => b"",
            Self::Heredoc => b"\\$",
            Self::Single => b"\\'",
            Self::Double => b"\\$\"",
        }
    }
}

/// The value of a string that begins with `<?php`, and where each of its bytes is written.
pub struct Embedded {
    pub code: Vec<u8>,
    places: Vec<usize>,
    quoting: Quoting,
}

impl Embedded {
    pub fn read(source: &[u8], inside: Range<usize>, quoting: Quoting) -> Option<Self> {
        let mut rest = source.get(inside.clone())?.trim_ascii_start();
        if !rest.starts_with(b"<?php") {
            return None;
        }
        let interprets = matches!(quoting, Quoting::Heredoc | Quoting::Double);
        let (mut code, mut places) = (Vec::new(), Vec::new());
        loop {
            places.push(inside.end - rest.len());
            let (byte, after) = match rest {
                [] => {
                    return Some(Self {
                        code,
                        places,
                        quoting,
                    });
                }
                [b'\\', byte, after @ ..] if quoting.special().contains(byte) => (*byte, after),
                [b'\\', b'n', after @ ..] if interprets => (b'\n', after),
                [b'\\', b'r', after @ ..] if interprets => (b'\r', after),
                [b'\\', b't', after @ ..] if interprets => (b'\t', after),
                [b'\\', b'0'..=b'7' | b'x' | b'u' | b'v' | b'e' | b'f', ..] if interprets => {
                    return None;
                }
                [byte, after @ ..] => (*byte, after),
            };
            code.push(byte);
            rest = after;
        }
    }

    /// Makes the edits of the code in the string that holds it.
    pub fn write_back(&self, inner: Edits, outer: &mut Edits) {
        for edit in inner.in_order() {
            let mut text = Vec::new();
            for byte in edit.text {
                if self.quoting.special().contains(&byte) {
                    text.push(b'\\');
                }
                text.push(byte);
            }
            outer.replace(
                self.places[edit.range.start]..self.places[edit.range.end],
                &[&text],
            );
        }
    }
}
