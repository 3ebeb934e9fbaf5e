//! Hjson, with errors that say where.

use serde_json::Value;

use crate::{Error, Result};

pub fn parse(text: &str) -> Result<serde_json::Map<String, Value>> {
    // The parser recurses without a limit of its own.
    if nesting(text) > 64 {
        return Err(Error::new("lists and objects are nested too deeply"));
    }
    deser_hjson::from_str(text).map_err(|error| match error {
        deser_hjson::Error::Syntax {
            line, col, code, ..
        } => Error::syntax(line, col, in_words(&code)),
        deser_hjson::Error::Serde { line, col, message } => Error::syntax(line, col, message),
        other => Error::new(other.to_string()),
    })
}

fn nesting(text: &str) -> usize {
    let depths = text.bytes().scan(0usize, |depth, byte| {
        match byte {
            b'[' | b'{' => *depth += 1,
            b']' | b'}' => *depth = depth.saturating_sub(1),
            _ => {}
        }
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

fn in_words(code: &deser_hjson::ErrorCode) -> &'static str {
    use deser_hjson::ErrorCode::{
        Eof, ExpectedMapColon, InvalidEscapeSequence, TrailingCharacters,
    };
    match code {
        Eof => "the file ends inside a list, an object or a string",
        ExpectedMapColon => "expected a colon after the key",
        InvalidEscapeSequence => "invalid escape sequence",
        TrailingCharacters => "there is text after the end of the settings",
        _ => "unexpected character",
    }
}
