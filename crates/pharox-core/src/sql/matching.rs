//! Decides which argument goes to which placeholder.
//!
//! Placeholders take arguments in order. Arguments beyond their number are arrays of values for
//! `:name`, and may stand anywhere.

use super::argument::{is_array, is_list};
use super::error::excerpt;
use super::lexer::{Kind, Piece};
use super::placeholder::Placeholder;
use super::{Argument, Error, Fault};

pub(super) struct Matching<'a, A> {
    arguments: &'a [A],
    /// The indexes of the arrays that hold only named values.
    named: Vec<usize>,
    /// The arguments of keyed placeholders, which serve `:name` when there is no such array.
    keyed: Vec<&'a A>,
    next: usize,
}

impl<'a, A: Argument> Matching<'a, A> {
    pub fn new(pieces: &[Piece], arguments: &'a [A]) -> Result<Self, Error> {
        let mut matching = Self {
            arguments,
            named: Vec::new(),
            keyed: Vec::new(),
            next: 0,
        };
        let count =
            |wanted: fn(Kind) -> bool| pieces.iter().filter(|piece| wanted(piece.kind)).count();
        let takers = count(|kind| matches!(kind, Kind::Placeholder(_)));
        if count(|kind| kind == Kind::Named) > 0 {
            matching.set_aside_named(pieces, arguments.len().saturating_sub(takers))?;
        } else if arguments.len() > takers {
            return Err(unused(takers, pieces));
        }
        Ok(matching)
    }

    fn set_aside_named(&mut self, pieces: &[Piece], spare: usize) -> Result<(), Error> {
        let arguments = self.arguments;
        let has_names = |index: usize| {
            arguments
                .get(index)
                .is_some_and(|value| is_array(value) && !is_list(value))
        };
        let mut at = 0;
        for piece in pieces {
            match piece.kind {
                Kind::Named
                    if self.named.len() < spare
                        && has_names(at)
                        && self.find_named(piece.text).is_none() =>
                {
                    self.named.push(at);
                    at += 1;
                }
                Kind::Placeholder(placeholder) => {
                    while placeholder == Placeholder::Value
                        && self.named.len() < spare
                        && has_names(at)
                    {
                        self.named.push(at);
                        at += 1;
                    }
                    self.keyed
                        .extend(arguments.get(at).filter(|_| placeholder.is_keyed()));
                    at += 1;
                }
                _ => {}
            }
        }
        self.named.extend(at..arguments.len());

        let names = || pieces.iter().filter(|piece| piece.kind == Kind::Named);
        // A missing name is the likelier cause, and is reported when its turn comes.
        if names().any(|name| self.named_value(name.text).is_err()) {
            return Ok(());
        }
        let is_used = |array: &A| names().any(|name| lookup(array, name.text).is_some());
        match self
            .named
            .iter()
            .find(|&&index| !is_used(&arguments[index]))
        {
            Some(&index) => Err(unused(index, pieces)),
            None => Ok(()),
        }
    }

    pub fn take(&mut self) -> Result<&'a A, Fault> {
        while self.named.binary_search(&self.next).is_ok() {
            self.next += 1;
        }
        self.next += 1;
        self.arguments.get(self.next - 1).ok_or(Fault::NoArgument)
    }

    /// `name` has its colon.
    pub fn named_value(&self, name: &[u8]) -> Result<A, Fault> {
        if !self.named.is_empty() {
            // Keyed arrays are often a user's input, which must not stand in for a missing value.
            return self.find_named(name).ok_or(Fault::NoNamedValue);
        }
        let mut found = self.keyed.iter().filter_map(|array| lookup(*array, name));
        match (found.next(), found.next()) {
            (Some(value), None) => Ok(value),
            (None, _) => Err(Fault::NoNamedValue),
            _ => Err(Fault::AmbiguousName),
        }
    }

    fn find_named(&self, name: &[u8]) -> Option<A> {
        self.named
            .iter()
            .find_map(|&index| lookup(&self.arguments[index], name))
    }
}

/// As in PDO, the key may be written with its colon.
fn lookup<A: Argument>(array: &A, name: &[u8]) -> Option<A> {
    array.get(&name[1..]).or_else(|| array.get(name))
}

fn unused(index: usize, pieces: &[Piece]) -> Error {
    let last = pieces
        .iter()
        .rfind(|piece| matches!(piece.kind, Kind::Placeholder(_) | Kind::Named));
    Error::UnusedArgument {
        number: index + 1,
        last: last.map(|piece| (excerpt(piece.text), piece.offset)),
    }
}
