//! Where strings and numbers end.

use super::TokenKind;
use super::token::{is_name_byte, line_break_length, run_length, starts_name};

/// What closes a string.
#[derive(Debug, Clone, Copy)]
pub(super) enum Quote<'a> {
    Single,
    Double,
    Backtick,
    Heredoc(&'a [u8]),
    Nowdoc(&'a [u8]),
}

/// Why a string's text stopped.
pub(super) enum Stop {
    Closed,
    Interpolation,
}

impl<'a> Quote<'a> {
    /// The string that `text` opens, and the length of its opening. A heredoc's first line break
    /// is left to the body, whose closing label may follow at once.
    pub fn opening(text: &'a [u8]) -> Option<(Self, usize)> {
        let prefix = usize::from(matches!(text, [b'b' | b'B', b'\'' | b'"' | b'<', ..]));
        match &text[prefix..] {
            [b'\'', ..] => Some((Self::Single, prefix + 1)),
            [b'"', ..] => Some((Self::Double, prefix + 1)),
            [b'`', ..] => Some((Self::Backtick, 1)),
            [b'<', b'<', b'<', rest @ ..] => {
                let rest = &rest[run_length(rest, is_indent)..];
                let (mark, rest) = rest.split_at(matches!(rest, [b'\'' | b'"', ..]).into());
                let (label, rest) = rest.split_at(run_length(rest, is_name_byte));
                let body = rest.strip_prefix(mark)?;
                let quote = match mark {
                    b"'" => Self::Nowdoc(label),
                    _ => Self::Heredoc(label),
                };
                (starts_name(label) && line_break_length(body) > 0)
                    .then_some((quote, text.len() - body.len()))
            }
            _ => None,
        }
    }

    pub fn kind(self) -> TokenKind {
        match self {
            Self::Single | Self::Double => TokenKind::String,
            Self::Backtick => TokenKind::Backtick,
            Self::Heredoc(_) => TokenKind::Heredoc,
            Self::Nowdoc(_) => TokenKind::Nowdoc,
        }
    }

    /// Reads through the closing quote, or through the brace that starts interpolated code.
    pub fn read(self, text: &[u8]) -> (Stop, usize) {
        let interpolates = !matches!(self, Self::Single | Self::Nowdoc(_));
        let mut at = 0;
        while let Some(rest) = text.get(at..) {
            match (self, rest) {
                (_, []) => break,
                (Self::Single, [b'\'', ..])
                | (Self::Double, [b'"', ..])
                | (Self::Backtick, [b'`', ..]) => return (Stop::Closed, at + 1),
                (Self::Heredoc(label) | Self::Nowdoc(label), [b'\n' | b'\r', line @ ..]) => {
                    let indent = run_length(line, is_indent);
                    at += 1 + indent;
                    if let Some(after) = line[indent..].strip_prefix(label)
                        && !after.first().copied().is_some_and(is_name_byte)
                    {
                        return (Stop::Closed, at + label.len());
                    }
                }
                (_, [b'\\', next, ..]) if !matches!(next, b'\n' | b'\r') => at += 2,
                (_, [b'{', b'$', ..]) if interpolates => return (Stop::Interpolation, at + 1),
                (_, [b'$', b'{', ..]) if interpolates => return (Stop::Interpolation, at + 2),
                _ => at += 1,
            }
        }
        (Stop::Closed, text.len())
    }
}

fn is_indent(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// `text` starts with a digit, or with a point and a digit.
pub(super) fn number_length(text: &[u8]) -> usize {
    let radix = match text {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => 10,
    };
    if radix != 10 {
        return match digits_length(&text[2..], radix) {
            0 => 1,
            digits => 2 + digits,
        };
    }
    let mut length = digits_length(text, 10);
    if let [b'.', fraction @ ..] = &text[length..] {
        length += 1 + digits_length(fraction, 10);
    }
    if let [b'e' | b'E', rest @ ..] = &text[length..] {
        let sign = usize::from(matches!(rest, [b'+' | b'-', ..]));
        let digits = digits_length(&rest[sign..], 10);
        if digits > 0 {
            length += 1 + sign + digits;
        }
    }
    length
}

/// An underscore counts only between two digits.
fn digits_length(text: &[u8], radix: u32) -> usize {
    let mut length = 0;
    loop {
        length += match text[length..] {
            [digit, ..] if char::from(digit).is_digit(radix) => 1,
            [b'_', digit, ..] if length > 0 && char::from(digit).is_digit(radix) => 2,
            _ => return length,
        };
    }
}
