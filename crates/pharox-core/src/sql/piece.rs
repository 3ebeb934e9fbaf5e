//! The pieces that SQL is cut into.

use super::placeholder::Placeholder;
use super::{Error, Fault};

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
    /// The key of the clause with this index, in a query that is an array.
    Clause(usize),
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

    /// `words` has spaces between them.
    pub fn is_one_of(&self, words: &str) -> bool {
        words.split(' ').any(|word| self.is(word))
    }

    /// Whether it has nothing to expand.
    pub fn is_literal(&self) -> bool {
        matches!(
            self.kind,
            Kind::Plain
                | Kind::Quoted
                | Kind::DollarQuoted
                | Kind::LineComment
                | Kind::BlockComment
        )
    }

    pub fn is_word(&self) -> bool {
        self.kind == Kind::Plain && self.text.first().copied().is_some_and(is_word_byte)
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
