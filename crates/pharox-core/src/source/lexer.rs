use memchr::memmem;

use super::literal::{Quote, Stop, number_length};
use super::token::{is_name_byte, is_space, line_break_length, run_length, starts_name};
use super::{Token, TokenKind};

/// Cuts any bytes into tokens that cover them all, in order. A string or comment that is never
/// closed runs to the end.
pub fn tokens(source: &[u8]) -> Tokens<'_> {
    Tokens {
        source,
        at: 0,
        has_short_tags: false,
        is_in_code: false,
        follows_arrow: false,
        tokens_until_halt: None,
        nesting: Vec::new(),
    }
}

#[derive(Debug, Clone)]
pub struct Tokens<'a> {
    source: &'a [u8],
    at: usize,
    has_short_tags: bool,
    is_in_code: bool,
    follows_arrow: bool,
    tokens_until_halt: Option<u8>,
    /// What is open inside the current string. On the heap, since input decides its depth.
    nesting: Vec<Open<'a>>,
}

#[derive(Debug, Clone, Copy)]
enum Open<'a> {
    String(Quote<'a>),
    Brace,
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let start = self.at;
        if start == self.source.len() {
            return None;
        }
        let kind = self.step();
        while !self.nesting.is_empty() && self.at < self.source.len() {
            self.step();
        }
        let token = Token {
            kind,
            range: start..self.at,
        };
        if !kind.is_trivia() {
            self.watch_for_halt(&token);
        }
        Some(token)
    }
}

impl<'a> Tokens<'a> {
    /// Whether a bare `<?` opens code, as with PHP's `short_open_tag`. Off unless set.
    pub fn short_open_tags(mut self, enabled: bool) -> Self {
        self.has_short_tags = enabled;
        self
    }

    pub(super) fn source(&self) -> &'a [u8] {
        self.source
    }

    fn watch_for_halt(&mut self, token: &Token) {
        let text = token.text(self.source);
        self.tokens_until_halt = match self.tokens_until_halt {
            Some(count) => Some(count.saturating_sub(1)),
            // The data starts after `(`, `)` and `;`.
            None => (token.kind == TokenKind::Name
                && !self.follows_arrow
                && text.eq_ignore_ascii_case(b"__halt_compiler"))
            .then_some(3),
        };
        self.follows_arrow = matches!(text, b"->" | b"?->");
    }

    /// Reads one token, or one piece of a string.
    fn step(&mut self) -> TokenKind {
        let rest = &self.source[self.at..];
        let (kind, length) = match self.nesting.last() {
            Some(&Open::String(quote)) => self.string_text(quote, rest),
            _ if self.tokens_until_halt == Some(0) => (TokenKind::HaltData, rest.len()),
            _ if self.is_in_code => self.code(rest),
            _ => self.html(rest),
        };
        self.at += length;
        kind
    }

    fn string_text(&mut self, quote: Quote, rest: &[u8]) -> (TokenKind, usize) {
        let (stop, length) = quote.read(rest);
        match stop {
            Stop::Closed => drop(self.nesting.pop()),
            Stop::Interpolation => self.nesting.push(Open::Brace),
        }
        (quote.kind(), length)
    }

    fn html(&mut self, rest: &[u8]) -> (TokenKind, usize) {
        let tag = memmem::find_iter(rest, b"<?")
            .find_map(|at| Some((at, self.open_tag_length(&rest[at + 2..])?)));
        match tag {
            Some((0, length)) => {
                self.is_in_code = true;
                (TokenKind::OpenTag, length)
            }
            Some((at, _)) => (TokenKind::InlineHtml, at),
            None => (TokenKind::InlineHtml, rest.len()),
        }
    }

    fn open_tag_length(&self, after_mark: &[u8]) -> Option<usize> {
        let after_php = after_mark
            .split_at_checked(3)
            .filter(|(word, _)| word.eq_ignore_ascii_case(b"php"));
        match after_php {
            Some((_, [])) => Some(5),
            Some((_, rest)) if is_space(rest[0]) => Some(5 + line_break_length(rest).max(1)),
            _ if after_mark.starts_with(b"=") => Some(3),
            _ => self.has_short_tags.then_some(2),
        }
    }

    fn code(&mut self, rest: &'a [u8]) -> (TokenKind, usize) {
        if let Some((quote, length)) = Quote::opening(rest) {
            self.nesting.push(Open::String(quote));
            return (quote.kind(), length);
        }
        match rest {
            [byte, ..] if is_space(*byte) => (TokenKind::Whitespace, run_length(rest, is_space)),
            [b'$', name @ ..] if starts_name(name) => {
                (TokenKind::Variable, 1 + run_length(name, is_name_byte))
            }
            [b'\\', name @ ..] | name if starts_name(name) => (TokenKind::Name, name_length(rest)),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (TokenKind::Number, number_length(rest)),
            [b'#', b'[', ..] => (TokenKind::Attribute, 2),
            [b'#', ..] | [b'/', b'/', ..] => (TokenKind::LineComment, line_comment_length(rest)),
            [b'/', b'*', body @ ..] => {
                let kind = match body {
                    [b'*', next, ..] if is_space(*next) => TokenKind::DocComment,
                    _ => TokenKind::BlockComment,
                };
                let end = memmem::find(body, b"*/");
                (kind, end.map_or(rest.len(), |at| at + 4))
            }
            [b'?', b'>', after @ ..] => {
                self.is_in_code = false;
                (TokenKind::CloseTag, 2 + line_break_length(after))
            }
            [b'{', ..] if !self.nesting.is_empty() => {
                self.nesting.push(Open::Brace);
                (TokenKind::Punctuation, 1)
            }
            [b'}', ..] => {
                self.nesting.pop();
                (TokenKind::Punctuation, 1)
            }
            _ => (TokenKind::Punctuation, operator_length(rest)),
        }
    }
}

fn name_length(text: &[u8]) -> usize {
    let mut length = run_length(text, is_name_byte);
    while let [b'\\', part @ ..] = &text[length..]
        && starts_name(part)
    {
        length += 1 + run_length(part, is_name_byte);
    }
    length
}

fn line_comment_length(text: &[u8]) -> usize {
    memchr::memchr3_iter(b'\n', b'\r', b'?', text)
        .find(|&at| text[at] != b'?' || text[at..].starts_with(b"?>"))
        .unwrap_or(text.len())
}

fn operator_length(text: &[u8]) -> usize {
    if let Some(b"===" | b"!==" | b"<=>" | b"<<=" | b">>=" | b"**=" | b"??=" | b"?->" | b"...") =
        text.first_chunk()
    {
        return 3;
    }
    match text.first_chunk() {
        Some(
            b"==" | b"!=" | b"<>" | b"<=" | b">=" | b"+=" | b"-=" | b"*=" | b"/=" | b".=" | b"%="
            | b"&=" | b"|=" | b"^=" | b"++" | b"--" | b"->" | b"=>" | b"::" | b"&&" | b"||" | b"??"
            | b"<<" | b">>" | b"**",
        ) => 2,
        _ => 1,
    }
}
