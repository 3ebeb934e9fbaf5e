//! Reads PHP source without running it.

mod lexer;
mod literal;
mod token;

pub use lexer::{Tokens, tokens};
pub use token::{Token, TokenKind, is_name_byte};
