//! Expands SQL placeholders into statements and parameters that PDO can run.
//!
//! The `lexer` cuts a query into pieces, `matching` gives each placeholder its argument, and the
//! `expander` writes them to an `output`. The resulting `draft` may be cut into `batches`, and
//! becomes a [`Statement`] once it has passed the checks for its database and for `pdo`.

mod argument;
mod batches;
mod columns;
mod data;
mod dialect;
mod draft;
mod error;
mod expander;
mod float;
mod fragments;
mod lexer;
mod lists;
mod marks;
mod matching;
mod naming;
mod output;
mod pdo;
mod piece;
mod placeholder;
mod postgres;
mod query;
mod respelling;
mod shortcut;
mod spreading;
mod statements;
mod words;

pub use argument::{Argument, Shape};
pub use data::Data;
pub use dialect::{Dialect, PdoScanner, Syntax};
pub use draft::{Parameter, Statement};
pub use error::{Error, Fault};
pub use query::{Query, Strictness, Text};
pub use shortcut::{expand_lookup, is_already_expanded};
pub use statements::Completion;

use draft::Draft;
use expander::Expander;
use output::Spelling;

/// Expands `sql` with positional arguments. `token` gives the text of a `{NAME}`.
pub fn expand<A: Argument>(
    sql: &[u8],
    arguments: &[A],
    syntax: Syntax,
    token: &dyn Fn(&[u8]) -> Option<A>,
) -> Result<Statement<A>, Error> {
    let query = Query {
        text: Text::Sql(sql),
        arguments,
        ends_with_named: false,
        strictness: Strictness::Strict,
        token,
    };
    query.expand(syntax)
}

impl<A: Argument> Query<'_, A> {
    /// As one statement, however large.
    pub fn expand(&self, syntax: Syntax) -> Result<Statement<A>, Error> {
        self.finish_with(syntax, |draft| naming::finish(draft, syntax))
    }

    /// As one statement, or as several if it inserts more rows than one can hold.
    pub fn expand_in_batches(&self, syntax: Syntax) -> Result<Vec<Statement<A>>, Error> {
        self.finish_with(syntax, |draft| match batches::split(&draft, syntax) {
            Some(drafts) => drafts
                .into_iter()
                .map(|each| naming::finish(each, syntax))
                .collect(),
            None => Ok(vec![naming::finish(draft, syntax)?]),
        })
    }

    fn finish_with<T>(
        &self,
        syntax: Syntax,
        finish: impl Fn(Draft<A>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let attempt = |spelling| finish(Expander::new(self, syntax, spelling).run()?);
        match (attempt(Spelling::AsWritten), &self.text) {
            (Err(Error::MisreadByPdo { .. }), _) => attempt(Spelling::ForPdo),
            // Its place in the query says more than its place in the expansion.
            (Err(error @ Error::SecondStatement { .. }), Text::Sql(sql)) => {
                let words = words::of(sql, syntax);
                let written = statements::second(&words);
                Err(written.map_or(error, |word| word.error(Fault::SecondStatement)))
            }
            (result, _) => result,
        }
    }
}
