//! PDO scans a statement again, with simpler rules than the database's. Where the two disagree,
//! a value could land inside a name or a string, so each statement is checked against PDO's rules.

use std::ops::Range;

use memchr::memmem;

use super::error::excerpt;
use super::lexer::{dollar_tag, quoted_length};
use super::piece::{is_name_byte, span};
use super::{Dialect, Error, PdoScanner, Syntax};

/// Fails unless PDO would replace exactly the `expected` ranges.
pub(super) fn check(sql: &[u8], syntax: Syntax, expected: &[Range<usize>]) -> Result<(), Error> {
    let found = replaced_ranges(sql, syntax);
    let agreed = found
        .iter()
        .zip(expected)
        .take_while(|(a, b)| a == b)
        .count();
    let disputed = [found.get(agreed), expected.get(agreed)];
    match disputed
        .into_iter()
        .flatten()
        .map(|range| range.start)
        .min()
    {
        Some(at) => Err(Error::MisreadByPdo {
            near: excerpt(&sql[at.saturating_sub(20)..]),
        }),
        None => Ok(()),
    }
}

fn replaced_ranges(sql: &[u8], syntax: Syntax) -> Vec<Range<usize>> {
    let driver = (syntax.scanner == PdoScanner::PerDriver).then_some(syntax.dialect);
    let (mut ranges, mut at) = (Vec::new(), 0);
    let mut open_tag = None;
    while at < sql.len() {
        let follows_word = at > 0 && sql[at - 1].is_ascii_alphanumeric();
        let (is_replaced, length) = match &sql[at..] {
            rest @ [b'?', b'?', ..] if driver == Some(Dialect::MySql) => {
                (false, span(rest, |byte| byte == b'?'))
            }
            [b'?', b'?', ..] => (true, 2),
            [b'?', ..] => (open_tag.is_none(), 1),
            rest @ [b':', b':', ..] => (false, span(rest, |byte| byte == b':')),
            rest @ [b'$', ..] if driver == Some(Dialect::Postgres) => {
                // PDO goes on looking for strings and comments inside a dollar quote.
                let tag = dollar_tag(rest);
                if open_tag.is_none() || open_tag == tag {
                    open_tag = open_tag.xor(tag);
                }
                (false, tag.map_or(1, <[u8]>::len))
            }
            [b':', name @ ..] => {
                let length = span(name, is_name_byte);
                (
                    length > 0 && !follows_word && open_tag.is_none(),
                    1 + length,
                )
            }
            rest => (false, skipped_length(rest, driver).unwrap_or(1)),
        };
        if is_replaced {
            ranges.push(at..at + length);
        }
        at += length;
    }
    ranges
}

/// The length of what PDO takes for a string or a comment. `driver` is `None` for the shared rules.
fn skipped_length(text: &[u8], driver: Option<Dialect>) -> Option<usize> {
    use Dialect::{MySql, Postgres};
    let line = || Some(span(text, |byte| !matches!(byte, b'\n' | b'\r')));
    match (driver, text) {
        (Some(Postgres), [b'E' | b'e', b'\'', ..]) => Some(1 + quoted_length(&text[1..], true)?),
        (_, [b'\'' | b'"', ..]) => length_to_quote(text, matches!(driver, None | Some(MySql))),
        (Some(MySql), [b'`', ..]) => length_to_quote(text, false),
        (Some(MySql), [b'-', b'-', next, ..]) if *next > b' ' => None,
        (_, [b'-', b'-', ..]) | (Some(MySql), [b'#', ..]) => line(),
        (_, [b'/', b'*', body @ ..]) => {
            Some(memmem::find(body, b"*/").map_or(text.len(), |at| at + 4))
        }
        _ => None,
    }
}

/// To PDO a doubled quote is the end of one string and the start of the next.
fn length_to_quote(text: &[u8], backslash_escapes: bool) -> Option<usize> {
    let mut at = 1;
    while *text.get(at)? != text[0] {
        at += 1 + usize::from(backslash_escapes && text[at] == b'\\');
    }
    Some(at + 1)
}
