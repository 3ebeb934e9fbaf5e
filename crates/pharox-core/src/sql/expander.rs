//! Walks a query, and hands each placeholder its argument.

use super::argument::{first_row, is_array, is_empty, is_list, text_of};
use super::draft::{Draft, Origin};
use super::lists::Around;
use super::matching::Matching;
use super::output::{Output, Spelling};
use super::piece::{Kind, Piece};
use super::placeholder::Placeholder;
use super::{Argument, Dialect, Error, Fault, Query, Strictness, Syntax, Text};
use super::{columns, fragments, lexer, lists, postgres, spreading};

pub(super) struct Expander<'a, A> {
    query: &'a Query<'a, A>,
    out: Output<A>,
    /// How many fragments and clauses have been started. Each has its own `:name` values.
    scopes: usize,
    /// The columns of the latest `?:`.
    columns: Vec<A>,
}

/// The arguments of the query, or of one of its fragments or clauses.
struct Scope<'a, A> {
    arguments: &'a [A],
    strictness: Strictness,
    depth: usize,
    /// The arguments of the [`Kind::Clause`] pieces.
    clauses: &'a [(A, A)],
}

impl<'a, A: Argument> Expander<'a, A> {
    pub fn new(query: &'a Query<'a, A>, syntax: Syntax, spelling: Spelling) -> Self {
        Self {
            query,
            out: Output::new(syntax, spelling),
            scopes: 0,
            columns: Vec::new(),
        }
    }

    pub fn run(mut self) -> Result<Draft<A>, Error> {
        let (query, syntax) = (self.query, self.out.syntax);
        let clauses: Vec<_>;
        let mut scope = Scope {
            arguments: query.arguments,
            strictness: query.strictness,
            depth: 0,
            clauses: &[],
        };
        let pieces = match query.text {
            Text::Sql(sql) => lexer::pieces(sql, syntax)?,
            Text::Clauses(array) => {
                clauses = array.entries().collect();
                scope.clauses = &clauses;
                fragments::join_clauses(&clauses, syntax)?
            }
        };
        self.template(pieces, &scope)?;
        Ok(self.out.draft)
    }

    fn template(&mut self, mut pieces: Vec<Piece>, scope: &Scope<A>) -> Result<(), Error> {
        let is_postgres = self.out.syntax.dialect == Dialect::Postgres;
        if is_postgres {
            postgres::find_operators(&mut pieces);
        }
        // PostgreSQL's `$1` is fine in a function body, but not beside values of ours.
        if let Some(foreign) = pieces.iter().find(|piece| piece.kind == Kind::Foreign)
            && !(is_postgres && scope.arguments.is_empty() && scope.clauses.is_empty())
        {
            return Err(foreign.error(Fault::ForeignParameter));
        }
        let spread = spreading::spread(&pieces, scope.arguments, scope.strictness);
        let arguments = spread.as_deref().unwrap_or(scope.arguments);
        let ends_with_named = self.query.ends_with_named && scope.depth == 0;
        let mut matching = Matching::new(&pieces, arguments, ends_with_named)?;
        let (origin, mut copied) = (Origin(self.scopes), 0);
        self.scopes += 1;
        for (index, piece) in pieces
            .iter()
            .enumerate()
            .filter(|(_, piece)| !piece.is_literal())
        {
            let around = Around {
                before: &pieces[copied..index],
                after: &pieces[index + 1..],
            };
            copied = index + 1;
            let result = match piece.kind {
                Kind::Placeholder(placeholder) => matching.take().and_then(|argument| {
                    self.placeholder(placeholder, argument, around, scope.depth)
                }),
                Kind::Named => matching.named_value(piece).and_then(|value| {
                    lists::named(&mut self.out, &piece.text[1..], origin, &value, around)
                }),
                Kind::Clause(number) => {
                    self.out.copy(around.before);
                    self.clause(piece.text, &scope.clauses[number].1).map(Ok)?
                }
                _ => self.constant(piece, around),
            };
            result.map_err(|fault| piece.error(fault))?;
        }
        self.out.copy(&pieces[copied..]);
        Ok(())
    }

    /// Writes the literal pieces before the placeholder, then what it stands for.
    fn placeholder(
        &mut self,
        placeholder: Placeholder,
        argument: &A,
        around: Around,
        depth: usize,
    ) -> Result<(), Fault> {
        if placeholder == Placeholder::List && is_array(argument) && is_empty(argument) {
            return lists::empty(&mut self.out, around);
        }
        let out = &mut self.out;
        out.copy(around.before);
        out.seam();
        match placeholder {
            Placeholder::Value => out.bind(None, argument),
            _ if !is_array(argument) => Err(Fault::ScalarForArray),
            Placeholder::Alternatives => self.alternatives(argument, depth),
            _ if is_empty(argument) => Err(Fault::EmptyArray),
            Placeholder::List | Placeholder::NamedList if first_row(argument).is_some() => {
                lists::rows(out, argument, &self.columns, around)
            }
            Placeholder::List => lists::plain(out, argument),
            Placeholder::NamedList => lists::row(out, argument, &self.columns, around),
            Placeholder::Names => columns::names(out, argument).map(|names| self.columns = names),
            _ if is_list(argument) => Err(Fault::ListForColumns),
            Placeholder::Assignments => columns::assignments(out, argument),
            Placeholder::All => columns::all(out, argument),
            Placeholder::Any => columns::any(out, argument),
        }?;
        self.out.seam();
        Ok(())
    }

    /// For the pieces that take no argument.
    fn constant(&mut self, piece: &Piece, around: Around) -> Result<(), Fault> {
        self.out.copy(around.before);
        match piece.kind {
            Kind::Token => {
                let value = (self.query.token)(&piece.text[1..piece.text.len() - 1]);
                let value = value.ok_or(Fault::UnknownToken)?;
                let text = text_of(&value).ok_or(Fault::BadToken)?;
                self.out
                    .copy(&fragments::token_pieces(&text, self.out.syntax)?);
            }
            Kind::QuestionMark if self.out.syntax.dialect == Dialect::Postgres => {
                self.out.question_mark()
            }
            Kind::QuestionMark => return Err(Fault::PostgresOnly),
            _ => self.out.copy(&[*piece]),
        }
        Ok(())
    }

    fn alternatives(&mut self, array: &A, depth: usize) -> Result<(), Fault> {
        let Some((sql, parameters)) = fragments::choose(array, self.query.strictness, depth)?
        else {
            return Ok(());
        };
        let sql = text_of(&sql).unwrap_or_default();
        let result = fragments::pieces(&sql, self.out.syntax).and_then(|pieces| {
            let (arguments, strictness) = fragments::arguments(&pieces, parameters);
            let scope = Scope {
                arguments: &arguments,
                strictness,
                depth: depth + 1,
                clauses: &[],
            };
            self.template(pieces, &scope)
        });
        result.map_err(Fault::in_fragment)
    }

    fn clause(&mut self, sql: &[u8], value: &A) -> Result<(), Error> {
        let result = fragments::pieces(sql, self.out.syntax).and_then(|pieces| {
            let arguments = fragments::clause_arguments(&pieces, value);
            let scope = Scope {
                arguments: &arguments,
                strictness: self.query.strictness,
                depth: 1,
                clauses: &[],
            };
            self.template(pieces, &scope)
        });
        result.map_err(|error| error.in_clause(sql))
    }
}
