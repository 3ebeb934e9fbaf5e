//! The one place where the files that people write are decoded.

use std::borrow::Cow;

use serde_json::Value;
use unicode_normalization::UnicodeNormalization;

use crate::{Error, Result};

/// UTF-8 or UTF-16, with or without a byte-order mark. Every line end becomes `\n`.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] => return Err(not_unicode(1)),
        [0xff, 0xfe, ..] | [_, 0, ..] => from_utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, _, ..] => from_utf16(bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes.to_vec()).map_err(|error| {
            let before = &bytes[..error.utf8_error().valid_up_to()];
            not_unicode(memchr::memchr_iter(b'\n', before).count() + 1)
        })?,
    };
    let text = text.trim_start_matches('\u{feff}');
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, _) = bytes.as_chunks();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        let line = |text: &str| text.matches('\n').count() + 1;
        text.push(character.map_err(|_| not_unicode(line(&text)))?);
    }
    Ok(text)
}

fn not_unicode(line: usize) -> Error {
    Error::new(format!("line {line} is neither UTF-8 nor UTF-16")).hint("save the file as UTF-8")
}

pub fn parse_json(text: &str) -> Result<Value> {
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let complaint = message.split(" at line ").next().unwrap_or_default();
        // The parser counts bytes; editors count characters.
        let line = text.lines().nth(error.line().saturating_sub(1));
        let starts = line.unwrap_or_default().char_indices();
        let column = starts.take_while(|(at, _)| *at < error.column()).count();
        Error::syntax(error.line(), column.max(1), complaint)
    })
}

/// A name in NFC. macOS and some editors store an accent apart from its letter.
pub fn composed(name: &[u8]) -> Cow<'_, [u8]> {
    match str::from_utf8(name) {
        Ok(text) if !text.is_ascii() => text.nfc().collect::<String>().into_bytes().into(),
        _ => name.into(),
    }
}

/// "1 file", "2 files".
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Replaces every `from` in `bytes`. `None` if there is none.
pub fn replace(bytes: &[u8], from: &[u8], to: &[u8]) -> Option<Vec<u8>> {
    let mut places = memchr::memmem::find_iter(bytes, from).peekable();
    places.peek()?;
    let (mut replaced, mut done) = (Vec::with_capacity(bytes.len()), 0);
    for at in places {
        replaced.extend_from_slice(&bytes[done..at]);
        replaced.extend_from_slice(to);
        done = at + from.len();
    }
    replaced.extend_from_slice(&bytes[done..]);
    Some(replaced)
}
