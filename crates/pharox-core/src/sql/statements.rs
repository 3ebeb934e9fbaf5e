//! Where a statement ends, and whether executing it completes it.

use super::error::excerpt;
use super::piece::Piece;
use super::{Dialect, Error, Syntax, words};

/// What is left to do when PDO has executed a statement.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Completion {
    /// Nothing: its rows can wait until they are wanted.
    Lazy,
    /// It writes, and may still fail, until its last row has been fetched.
    AllRows,
    /// It has several results, and an error in one shows only when that is reached.
    AllRowsets,
}

/// A quick look, for SQL that has no semicolon.
pub(super) fn is_surely_lazy(sql: &[u8]) -> bool {
    words::starts_with(sql.trim_ascii_start(), "select")
        || !["returning", "call", "execute", "pragma"]
            .iter()
            .any(|word| words::may_have(sql, word))
}

/// Looks at the expanded SQL, since tokens and fragments can add to a statement or end it.
pub(super) fn inspect(sql: &[u8], syntax: Syntax) -> Result<Completion, Error> {
    if syntax.dialect == Dialect::Postgres || (!sql.contains(&b';') && is_surely_lazy(sql)) {
        return Ok(Completion::Lazy);
    }
    let words = words::of(sql, syntax);
    let starts_with = |choices| words.first().is_some_and(|word| word.is_one_of(choices));
    let returns = || !starts_with("select") && words.iter().any(|word| word.is("returning"));
    Ok(match (syntax.dialect, second(&words)) {
        (Dialect::Sqlite, Some(word)) => {
            return Err(Error::SecondStatement {
                text: excerpt(word.text),
            });
        }
        (Dialect::MySql, _) if starts_with("call execute") || after_semicolon(&words).is_some() => {
            Completion::AllRowsets
        }
        _ if starts_with("pragma") || returns() => Completion::AllRows,
        _ => Completion::Lazy,
    })
}

/// The first word of SQLite's second statement.
pub(super) fn second<'a, 'b>(words: &'a [Piece<'b>]) -> Option<&'a Piece<'b>> {
    let mut head = words
        .iter()
        .filter(|word| !word.is_one_of("explain query plan temp temporary"));
    let mut starts_with = |wanted| head.next().is_some_and(|word| word.is(wanted));
    if !(starts_with("create") && starts_with("trigger")) {
        return after_semicolon(words);
    }
    // The body has semicolons of its own. The `END` of a `CASE` never follows one.
    let end = words
        .windows(2)
        .position(|pair| pair[0].is(";") && pair[1].is("end"))?;
    after_semicolon(&words[end + 1..])
}

pub(super) fn after_semicolon<'a, 'b>(words: &'a [Piece<'b>]) -> Option<&'a Piece<'b>> {
    let mut rest = words.iter().skip_while(|word| !word.is(";"));
    rest.find(|word| !word.is(";"))
}
