use std::ops::Range;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TokenKind {
    /// Text outside of PHP tags, a `#!` line included.
    InlineHtml,
    /// `<?php` with the one space or line break that belongs to it, `<?=`, or a short `<?`.
    OpenTag,
    /// `?>` with the one line break that it swallows.
    CloseTag,
    Whitespace,
    /// `//` or `#`, up to but without the line break or `?>`.
    LineComment,
    BlockComment,
    DocComment,
    /// The `#[` that opens an attribute. What follows is ordinary tokens.
    Attribute,
    /// A whole single- or double-quoted string, with any code interpolated in it.
    String,
    /// A whole backtick command.
    Backtick,
    /// From `<<<` to the end of the closing label.
    Heredoc,
    Nowdoc,
    /// A keyword or an identifier, with its namespace separators.
    Name,
    Variable,
    Number,
    /// The longest operator that fits, or one byte that is nothing else.
    Punctuation,
    /// Everything after `__halt_compiler();`.
    HaltData,
}

impl TokenKind {
    /// Whether the parser skips it.
    pub fn is_trivia(self) -> bool {
        matches!(
            self,
            Self::Whitespace | Self::LineComment | Self::BlockComment | Self::DocComment
        )
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    /// Never empty.
    pub range: Range<usize>,
}

impl Token {
    pub fn text<'a>(&self, source: &'a [u8]) -> &'a [u8] {
        &source[self.range.clone()]
    }
}

/// Whether `byte` can be part of an identifier.
pub fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80
}

pub(super) fn starts_name(text: &[u8]) -> bool {
    text.first()
        .is_some_and(|&byte| is_name_byte(byte) && !byte.is_ascii_digit())
}

pub(super) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

/// The length of the longest prefix whose bytes all `fit`.
pub(super) fn run_length(text: &[u8], fits: impl Fn(u8) -> bool) -> usize {
    text.iter()
        .position(|&byte| !fits(byte))
        .unwrap_or(text.len())
}

/// The length of the line break that `text` starts with, or 0.
pub(super) fn line_break_length(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}
