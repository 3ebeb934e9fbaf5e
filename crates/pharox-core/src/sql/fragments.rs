//! SQL that comes in arguments: the fragments of `:*`, clauses and tokens.

use super::argument::{is_array, is_empty, is_numbered, values};
use super::error::MAX_NESTING;
use super::matching::placeholders;
use super::piece::{Kind, Piece};
use super::{Argument, Error, Fault, Shape, Strictness, Syntax, lexer};

/// The first fragment that has parameters, with them.
pub(super) fn choose<A: Argument>(
    alternatives: &A,
    strictness: Strictness,
    depth: usize,
) -> Result<Option<(A, A)>, Fault> {
    let mut chosen = None;
    for pair in values(alternatives).chunks(2) {
        let (Shape::Text(_), [sql, parameters]) = (pair[0].shape(), pair) else {
            return Err(Fault::BadAlternatives);
        };
        match parameters.shape() {
            Shape::Array if chosen.is_none() && !is_empty(parameters) => {
                chosen = Some((sql.clone(), parameters.clone()));
            }
            Shape::Array | Shape::Null | Shape::Bool(false) | Shape::Text(b"") => {}
            Shape::Int(0) | Shape::Text(b"0") if strictness == Strictness::Hybrid7 => {}
            // Likely a value without its brackets, whose condition must not vanish.
            _ => return Err(Fault::BadAlternatives),
        }
    }
    match chosen {
        Some(_) if depth == MAX_NESTING => Err(Fault::TooDeep),
        chosen => Ok(chosen),
    }
}

/// The parameters are a list of arguments if they hold an array for a placeholder. Otherwise they
/// are one argument, which may be the values of each `?` or `:name`.
pub(super) fn arguments<A: Argument>(pieces: &[Piece], parameters: A) -> (Vec<A>, Strictness) {
    let list = values(&parameters);
    if list.iter().any(is_array)
        && (is_numbered(&parameters) || placeholders(pieces).next().is_some())
    {
        (list, Strictness::Strict)
    } else {
        (vec![parameters], Strictness::Hybrid7)
    }
}

/// A clause with several placeholders has a list of arguments.
pub(super) fn clause_arguments<A: Argument>(pieces: &[Piece], value: &A) -> Vec<A> {
    let has_names = pieces.iter().any(|piece| piece.kind == Kind::Named);
    if placeholders(pieces).count() + usize::from(has_names) > 1 && is_numbered(value) {
        values(value)
    } else {
        vec![value.clone()]
    }
}

pub(super) fn pieces(sql: &[u8], syntax: Syntax) -> Result<Vec<Piece<'_>>, Error> {
    let mut pieces = lexer::pieces(sql, syntax)?;
    // It would swallow what follows the fragment.
    pieces.pop_if(|last| last.kind == Kind::LineComment);
    Ok(pieces)
}

/// The parts of a query that is an array, a line each.
pub(super) fn join_clauses<A: Argument>(
    parts: &[(A, A)],
    syntax: Syntax,
) -> Result<Vec<Piece<'_>>, Error> {
    let piece = |kind, text| Piece {
        kind,
        text,
        offset: 0,
    };
    let mut joined = Vec::new();
    for (index, (key, value)) in parts.iter().enumerate() {
        joined.extend((index > 0).then(|| piece(Kind::Plain, &b"\n"[..])));
        match (key.shape(), value.shape()) {
            (Shape::Text(sql), _) => joined.push(piece(Kind::Clause(index), sql)),
            (_, Shape::Text(sql)) => joined.extend(pieces(sql, syntax)?),
            _ => return Err(Error::BadClause { number: index + 1 }),
        }
    }
    Ok(joined)
}

pub(super) fn token_pieces(text: &[u8], syntax: Syntax) -> Result<Vec<Piece<'_>>, Fault> {
    let is_plain = |piece: &Piece| piece.is_literal() && piece.kind != Kind::LineComment;
    let pieces = lexer::pieces(text, syntax).ok();
    pieces
        .filter(|pieces| pieces.iter().all(is_plain))
        .ok_or(Fault::BadToken)
}
