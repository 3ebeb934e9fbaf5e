//! Cuts SQL into the pieces that matter for finding placeholders.

use memchr::memmem;

use super::placeholder::Placeholder;
use super::{Dialect, Error, Fault, Syntax};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    LineComment,
    BlockComment,
    /// A string or a name in quotes, with its `E` prefix if it has one.
    Quoted,
    DollarQuoted,
    /// A run of words, numbers, operators and spaces; or a cast's `::`, or a `;`.
    Plain,
    Placeholder(Placeholder),
    /// `:name`
    Named,
    /// `{NAME}`
    Token,
    /// `\?`
    QuestionMark,
    /// `?1`, `$1`, `@name`: a parameter to the database, but not to us.
    Foreign,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Piece<'a> {
    pub kind: Kind,
    pub text: &'a [u8],
    pub offset: usize,
}

impl Piece<'_> {
    pub fn is_blank(&self) -> bool {
        match self.kind {
            Kind::Plain => self.text.trim_ascii_start().is_empty(),
            kind => matches!(kind, Kind::LineComment | Kind::BlockComment),
        }
    }

    pub fn is(&self, word: &str) -> bool {
        self.text.eq_ignore_ascii_case(word.as_bytes())
    }

    pub fn error(&self, fault: Fault) -> Error {
        Error::at(self.text, self.offset, fault)
    }
}

pub(super) fn is_word_byte(byte: u8) -> bool {
    is_name_byte(byte) || byte == b'$' || byte >= 0x80
}

/// What PDO allows in the name of a parameter.
pub(super) fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

pub(super) fn span(text: &[u8], fits: impl Fn(u8) -> bool) -> usize {
    text.iter().take_while(|&&byte| fits(byte)).count()
}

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
        (_, [b'?', after @ ..]) => question_mark(after),
        (_, [b':', after @ ..]) => colon(before, after),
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

/// The same pieces, with plain text cut into words and single other bytes.
pub(super) fn split_words<'a>(pieces: &[Piece<'a>]) -> Vec<Piece<'a>> {
    let mut words = Vec::new();
    for piece in pieces {
        let mut offset = piece.offset;
        let joins = |a: &u8, b: &u8| {
            piece.kind != Kind::Plain || (is_word_byte(*a) && is_word_byte(*b)) || *a == b':'
        };
        for text in piece.text.chunk_by(joins) {
            words.push(Piece {
                text,
                offset,
                ..*piece
            });
            offset += text.len();
        }
    }
    words
}

fn question_mark(after: &[u8]) -> (Kind, usize) {
    match after {
        [b'?', ..] => (Kind::Placeholder(Placeholder::List), 2),
        [b'0'..=b'9', ..] => (Kind::Foreign, 1 + span(after, |byte| byte.is_ascii_digit())),
        // A cast, or an array slice.
        [b':', b':' | b'?' | b'0'..=b'9', ..] => (Kind::Placeholder(Placeholder::Value), 1),
        [b':', ..] => (Kind::Placeholder(Placeholder::Names), 2),
        _ => (Kind::Placeholder(Placeholder::Value), 1),
    }
}

fn colon(before: &[u8], after: &[u8]) -> (Kind, usize) {
    let ends_operand = |byte: &u8| is_word_byte(*byte) || b")]'\"?".contains(byte);
    // As in the slice `a[low:high]`, or the label `again:LOOP`.
    let is_infix = before.last().is_some_and(ends_operand);
    let placeholder = match after {
        [b':', rest @ ..] if is_cast(is_infix, before, rest) => return (Kind::Plain, 2),
        [b':', ..] => Placeholder::NamedList,
        [b'=', ..] => return (Kind::Plain, 2),
        [b'&', ..] => Placeholder::All,
        [b'|', ..] => Placeholder::Any,
        [b',', ..] => Placeholder::Assignments,
        [b'*', ..] => Placeholder::Alternatives,
        [b'?', ..] if !is_infix => Placeholder::Names,
        [b'0'..=b'9', ..] if before.ends_with(b"[") => return (Kind::Plain, 1),
        [next, ..] if is_name_byte(*next) && !is_infix => {
            return (Kind::Named, 1 + span(after, is_name_byte));
        }
        _ => return (Kind::Plain, 1),
    };
    (Kind::Placeholder(placeholder), 2)
}

/// `x::int`, `x ::int` and `x :: int` are casts; `(::)` and `SELECT :: FROM` are not.
fn is_cast(is_infix: bool, before: &[u8], after: &[u8]) -> bool {
    let starts_type = |text: &[u8]| {
        text.first()
            .is_some_and(|&byte| is_word_byte(byte) || byte == b'"')
    };
    if starts_type(after) {
        return true;
    }
    let before = before.trim_ascii_end();
    let word_length = before
        .iter()
        .rev()
        .take_while(|&&byte| is_word_byte(byte))
        .count();
    let word = &before[before.len() - word_length..];
    let starts_list = ["select", "distinct", "all", "returning", "by"]
        .iter()
        .any(|keyword| word.eq_ignore_ascii_case(keyword.as_bytes()));
    let follows_operand = is_infix || !matches!(before.last(), None | Some(b'(' | b'[' | b','));
    follows_operand && !starts_list && starts_type(after.trim_ascii_start())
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
