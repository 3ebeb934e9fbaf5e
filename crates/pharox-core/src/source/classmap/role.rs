//! Tells a map from a script without running it.

use super::map::HEAD;
use crate::source::{self, TokenKind};

pub const MAP_NAME: &[u8] = b"autoload.map.php";

/// What a file is that has been named as a map.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A map, or a file with nothing to run.
    Map,
    /// Code that returns something, which only running it could tell from a map.
    Returning,
    Script,
}

impl Role {
    /// So many bytes tell whether a file [`is_generated`](Self::is_generated).
    pub const HEAD_LENGTH: usize = HEAD.len();

    pub fn is_generated(start: &[u8]) -> bool {
        start.starts_with(HEAD)
    }

    /// Whether a new map may take the place of a file of this name.
    pub fn may_be_replaced(self, file_name: &[u8]) -> bool {
        self == Self::Map || (self == Self::Returning && file_name == MAP_NAME)
    }

    pub fn of(code: &[u8]) -> Self {
        if Self::is_generated(code) {
            return Self::Map;
        }
        let mut words = Vec::new();
        for token in source::tokens(code).short_open_tags(true) {
            let text = token.text(code);
            match token.kind {
                // A page, or a script of another language.
                TokenKind::InlineHtml if !text.starts_with(b"#!") && !text.contains(&b'<') => {}
                TokenKind::OpenTag | TokenKind::CloseTag => {}
                kind if kind.is_trivia() => {}
                _ => words.push(text),
            }
        }
        match returned(&words) {
            Some(value) if is_map_literal(value, value.len() + 1 == words.len()) => Self::Map,
            Some(_) => Self::Returning,
            None if words.is_empty() => Self::Map,
            None => Self::Script,
        }
    }
}

/// What follows the first `return` that is outside of every function and class.
fn returned<'a>(words: &'a [&'a [u8]]) -> Option<&'a [&'a [u8]]> {
    let (mut depth, mut body_depth) = (0usize, None);
    for (index, word) in words.iter().enumerate() {
        match *word {
            b"{" => depth += 1,
            b"}" | b";" => {
                depth = depth.saturating_sub(usize::from(*word == b"}"));
                body_depth = body_depth.filter(|&outer| depth > outer);
            }
            _ if body_depth.is_some() => {}
            _ if word.eq_ignore_ascii_case(b"function") => body_depth = Some(depth),
            _ if word.eq_ignore_ascii_case(b"return") => return Some(&words[index + 1..]),
            _ => {}
        }
    }
    None
}

/// An array that starts with a list of a map or with its fingerprint, or is empty and all there is.
fn is_map_literal(words: &[&[u8]], is_all: bool) -> bool {
    let is_array = |word: &[u8]| word == b"[" || word.eq_ignore_ascii_case(b"array");
    let elements = match words {
        [b"[", rest @ ..] => rest,
        [array, b"(", rest @ ..] if is_array(array) => rest,
        _ => return false,
    };
    match elements {
        [b"]" | b")", b";"] => is_all,
        [[_, b'f', b'p', _], b"=>", ..] => true,
        [[_, key @ .., _], b"=>", value, ..] => {
            matches!(key, b"class" | b"function" | b"const") && is_array(value)
        }
        _ => false,
    }
}
