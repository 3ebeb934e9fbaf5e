//! Expands SQL placeholders into a statement and parameters that PDO can run.

mod argument;
mod data;
mod dialect;
mod error;
mod expander;
mod float;
mod lexer;
mod matching;
mod output;
mod pdo;
mod placeholder;
mod shortcut;

pub use argument::{Argument, Shape};
pub use data::Data;
pub use dialect::{Dialect, PdoScanner, Syntax};
pub use error::{Error, Fault};
pub use output::{Parameter, Statement};
pub use shortcut::is_already_expanded;

use expander::Expander;
use output::Spelling;

/// Expands `sql`. `token` gives the text of a `{NAME}`.
pub fn expand<A: Argument>(
    sql: &[u8],
    arguments: &[A],
    syntax: Syntax,
    token: &dyn Fn(&[u8]) -> Option<A>,
) -> Result<Statement<A>, Error> {
    let attempt = |spelling| Expander::new(syntax, spelling, token).run(sql, arguments);
    match attempt(Spelling::AsWritten) {
        Err(Error::MisreadByPdo { .. }) => attempt(Spelling::ForPdo),
        result => result,
    }
}
