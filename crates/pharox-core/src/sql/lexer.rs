//! Cuts SQL into the pieces that matter for finding placeholders.

use memchr::memmem;

use super::piece::{Kind, Piece, is_name_byte, is_word_byte, span};
use super::{Dialect, Error, Fault, Syntax, marks};

pub(super) fn pieces(sql: &[u8], syntax: Syntax) -> Result<Vec<Piece<'_>>, Error> {
    if let Some(offset) = memchr::memchr(0, sql) {
        return Err(Error::at(b"\\0", offset, Fault::NulByte));
    }
    let mut pieces = Vec::with_capacity(8);
    let mut offset = 0;
    while offset < sql.len() {
        let (before, rest) = sql.split_at(offset);
        let (kind, length) =
            next(before, rest, syntax).ok_or_else(|| Error::at(rest, offset, Fault::Unclosed))?;
        pieces.push(Piece {
            kind,
            text: &rest[..length],
            offset,
        });
        offset += length;
    }
    Ok(pieces)
}

/// `None` if the piece is never closed.
fn next(before: &[u8], rest: &[u8], syntax: Syntax) -> Option<(Kind, usize)> {
    use Dialect::{MySql, Postgres, Sqlite};
    let quoted = |escapes| Some((Kind::Quoted, quoted_length(rest, escapes)?));
    Some(match (syntax.dialect, rest) {
        (Postgres, [b'E' | b'e', b'\'', ..]) => {
            (Kind::Quoted, 1 + quoted_length(&rest[1..], true)?)
        }
        (Postgres, [b'$', ..]) => return dollar(rest),
        (Sqlite, [b'$' | b'@', next, ..]) if is_word_byte(*next) => {
            (Kind::Foreign, 1 + span(&rest[1..], is_word_byte))
        }
        (_, [byte, ..]) if !IS_SPECIAL[usize::from(*byte)] => (Kind::Plain, plain_length(rest)),
        (_, [b'\'', ..]) | (MySql, [b'"', ..]) => return quoted(syntax.backslash_escapes),
        (_, [b'"', ..]) | (MySql | Sqlite, [b'`', ..]) => return quoted(false),
        (Sqlite, [b'[', ..]) => (Kind::Quoted, memchr::memchr(b']', rest)? + 1),
        (MySql, [b'-', b'-', next, ..]) if *next > b' ' => (Kind::Plain, 1),
        (dialect, [b'-', b'-', ..]) | (dialect @ MySql, [b'#', ..]) => {
            let is_end = |byte| byte == b'\n' || (byte == b'\r' && dialect == Postgres);
            (Kind::LineComment, span(rest, |byte| !is_end(byte)))
        }
        (Postgres, [b'/', b'*', ..]) => (Kind::BlockComment, nested_comment_length(rest)?),
        (_, [b'/', b'*', body @ ..]) => (Kind::BlockComment, memmem::find(body, b"*/")? + 4),
        (_, [b'\\', b'?', ..]) => (Kind::QuestionMark, 2),
        (_, [b'{', name @ ..]) => match span(name, is_name_byte) {
            length @ 1.. if name.get(length) == Some(&b'}') => (Kind::Token, length + 2),
            _ => (Kind::Plain, 1),
        },
        (_, [b'?', after @ ..]) => marks::question_mark(after),
        (_, [b':', after @ ..]) => marks::colon(before, after),
        _ => (Kind::Plain, 1),
    })
}

/// The bytes that can start something other than plain text.
pub(super) const IS_SPECIAL: [bool; 256] = {
    let (mut table, mut rest) = ([false; 256], b"'\"`[-#/\\{?:;$@\0".as_slice());
    while let [byte, others @ ..] = rest {
        table[*byte as usize] = true;
        rest = others;
    }
    table
};

fn plain_length(text: &[u8]) -> usize {
    let (run, rest) = text.split_at(span(text, |byte| !IS_SPECIAL[usize::from(byte)]));
    match (run, rest) {
        // Inside a word it is a letter.
        ([.., last], [b'$', ..]) if is_word_byte(*last) => run.len() + span(rest, is_word_byte),
        ([.., other, b'E' | b'e'], [b'\'', ..]) if !is_word_byte(*other) => run.len() - 1,
        _ => run.len(),
    }
}

/// `text` starts with the quote, which stands for itself when doubled.
pub(super) fn quoted_length(text: &[u8], backslash_escapes: bool) -> Option<usize> {
    let (quote, mut at) = (text[0], 1);
    loop {
        at += match *text.get(at)? {
            b'\\' if backslash_escapes => 2,
            byte if byte != quote => 1,
            _ if text.get(at + 1) == Some(&quote) => 2,
            _ => return Some(at + 1),
        };
    }
}

/// The `$tag$` that `text` starts with.
pub(super) fn dollar_tag(text: &[u8]) -> Option<&[u8]> {
    let name = text.strip_prefix(b"$")?;
    let length = span(name, |byte| is_word_byte(byte) && byte != b'$');
    (name.get(length) == Some(&b'$') && !name[0].is_ascii_digit()).then(|| &text[..length + 2])
}

fn dollar(text: &[u8]) -> Option<(Kind, usize)> {
    if let Some(tag) = dollar_tag(text) {
        let body = memmem::find(&text[tag.len()..], tag)?;
        return Some((Kind::DollarQuoted, body + 2 * tag.len()));
    }
    Some(match span(&text[1..], |byte| byte.is_ascii_digit()) {
        0 => (Kind::Plain, 1),
        digits => (Kind::Foreign, 1 + digits),
    })
}

fn nested_comment_length(text: &[u8]) -> Option<usize> {
    let (mut depth, mut at) = (1usize, 2);
    while depth > 0 {
        (depth, at) = match text.get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}
