//! Refuses source that could overflow the stack. The parser limits how deep statements and expressions nest, but not
//! types, `$$variables` or the length of a chain, and it recurses on those too.

use mago_database::file::FileId;
use mago_syntax::lexer::Lexer;
use mago_syntax::settings::LexerSettings;
use mago_syntax::token::TokenKind;
use mago_syntax_core::input::Input;
use memchr::memmem;
use pharox_core::source::is_name_byte;

use crate::error::Unreadable;

/// No tree is deeper than the number of tokens in the constructs that are open at one point.
const MAX_OPEN_TOKENS: usize = 30_000;

/// The lexer recurses on a string within `{$...}` within a string, so these are counted without it.
const MAX_INTERPOLATIONS: usize = 5_000;

/// The parser's own limit, rounded down.
const MAX_NESTING: usize = 500;
pub const TOO_DEEP: &str = "the code is nested more than 500 levels deep";

pub fn check(source: &[u8]) -> Result<(), Unreadable> {
    if source.len() <= MAX_OPEN_TOKENS {
        return Ok(());
    }
    let mut interpolations =
        memmem::find_iter(source, b"{$").chain(memmem::find_iter(source, b"${"));
    if let Some(place) = interpolations.nth(MAX_INTERPOLATIONS) {
        let reason = format!("the file has more than {MAX_INTERPOLATIONS} of `{{$` and `${{`");
        return Err(Unreadable::at(source, place, reason));
    }
    if let Some(place) = deep_index(source) {
        return Err(Unreadable::at(source, place, TOO_DEEP.to_owned()));
    }
    let mut lexer = Lexer::new(Input::new(FileId::zero(), source), LexerSettings::default());
    // The count at each open bracket.
    let mut brackets = Vec::new();
    let (mut open, mut after_brace) = (0, false);
    while let Some(token) = lexer.advance() {
        // The parser reports it.
        let Ok(token) = token else { continue };
        let kind = token.kind;
        if kind.is_trivia() {
            continue;
        }
        let begins_statement = after_brace && !kind.is_infix() && !kind.is_postfix();
        if begins_statement
            || matches!(
                kind,
                TokenKind::Comma | TokenKind::Semicolon | TokenKind::CloseTag
            )
        {
            open = brackets.last().copied().unwrap_or(0);
        }
        open += 1;
        match kind {
            TokenKind::LeftParenthesis
            | TokenKind::LeftBracket
            | TokenKind::LeftBrace
            | TokenKind::DollarLeftBrace
            | TokenKind::HashLeftBracket => brackets.push(open),
            TokenKind::RightParenthesis | TokenKind::RightBracket | TokenKind::RightBrace => {
                open = brackets.pop().unwrap_or(open);
            }
            _ => {}
        }
        if open > MAX_OPEN_TOKENS {
            let reason = format!(
                "the code is too deep: one expression has more than {MAX_OPEN_TOKENS} tokens"
            );
            return Err(Unreadable::at(source, token.start.offset as usize, reason));
        }
        after_brace = kind == TokenKind::RightBrace;
    }
    Ok(())
}

/// The lexer also recurses on a string within `"$name[...]"`, where white space ends the index.
fn deep_index(source: &[u8]) -> Option<usize> {
    let (mut open, mut after_names) = (0usize, 0);
    source.windows(2).position(|pair| {
        match pair[1] {
            b'[' => {
                open += 1;
                after_names += usize::from(is_name_byte(pair[0]));
            }
            b']' => open = open.saturating_sub(1),
            byte if byte.is_ascii_whitespace() => open = 0,
            _ => {}
        }
        after_names = after_names.min(open);
        after_names > MAX_NESTING
    })
}
