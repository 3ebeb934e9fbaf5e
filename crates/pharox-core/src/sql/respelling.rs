//! Other spellings, for the literal SQL that PDO would misread.

use super::dialect::push_quoted;
use super::lexer::dollar_tag;
use super::piece::{Kind, Piece, is_word_byte};
use super::{Dialect, Syntax};

/// `None` if the piece is fine as it is. `written` is the SQL before it.
pub(super) fn for_pdo(piece: &Piece, written: &[u8], syntax: Syntax) -> Option<Vec<u8>> {
    let mut respelled = Vec::new();
    let has_prefix = written
        .last()
        .is_some_and(|&last| is_word_byte(last) || last == b'&');
    let can_escape = syntax.dialect == Dialect::Postgres && !has_prefix;
    match (piece.kind, piece.text) {
        // MySQL runs these.
        (Kind::BlockComment, [_, _, b'!' | b'+', ..] | [_, _, b'M', b'!', ..]) => {
            return None;
        }
        (Kind::LineComment | Kind::BlockComment, _) => respelled.push(b' '),
        // To PDO, the slice `a[:2]` has a parameter in it.
        (Kind::Plain, b":") => respelled.extend(b": "),
        (Kind::DollarQuoted, text) => {
            let tag = dollar_tag(text).map_or(0, <[u8]>::len);
            respelled.push(b'E');
            push_quoted(&text[tag..text.len() - tag], b'\'', true, &mut respelled);
        }
        (Kind::Quoted, text @ [quote @ (b'\'' | b'"'), ..])
            if can_escape && text.contains(&b'\\') =>
        {
            let is_name = *quote == b'"';
            respelled.extend(if is_name { &b"U&"[..] } else { b"E" });
            for &byte in text {
                if byte == b'\\' && (is_name || !syntax.backslash_escapes) {
                    respelled.push(byte);
                }
                respelled.push(byte);
            }
        }
        _ => return None,
    }
    Some(respelled)
}
