//! Reads PHP source without running it.

mod alias;
pub mod classmap;
mod declarations;
mod lexer;
mod literal;
mod token;

pub use alias::mapped_alias;
pub use declarations::{Declaration, Symbol, declarations};
pub use lexer::{Tokens, tokens};
pub use token::{Token, TokenKind, is_name_byte};
