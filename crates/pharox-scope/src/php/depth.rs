//! Refuses source that could overflow the stack. The parser limits how deep statements and expressions nest, but not
//! types, `$$variables` or the length of a chain, and it recurses on those too.

use mago_database::file::FileId;
use mago_syntax::lexer::Lexer;
use mago_syntax::settings::LexerSettings;
use mago_syntax::token::TokenKind;
use mago_syntax_core::input::Input;

/// No tree is deeper than the number of tokens in the constructs that are open at one point.
pub const MAX_OPEN_TOKENS: usize = 30_000;

/// Where the limit is passed, if it is.
pub fn excess(source: &[u8]) -> Option<usize> {
    if source.len() <= MAX_OPEN_TOKENS {
        return None;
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
            return Some(token.start.offset as usize);
        }
        after_brace = kind == TokenKind::RightBrace;
    }
    None
}
