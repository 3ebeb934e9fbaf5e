//! Decides which argument goes to which placeholder.
//!
//! Placeholders take the arguments in order, except `:name`, which takes its one value from named
//! arguments and further arrays, or without these from the array of a keyed placeholder. A further
//! array stands in place, at its first `:name` or before the value of a `?`, or it comes last and
//! has only keys that are used. If the last arrays could serve as well as those in place, the call
//! is refused.

use super::argument::{is_array, is_list, text_of};
use super::error::excerpt;
use super::piece::{Kind, Piece};
use super::placeholder::Placeholder;
use super::{Argument, Error, Fault};

/// One way to read the arguments.
pub(super) struct Matching<'a, A> {
    pieces: &'a [Piece<'a>],
    arguments: &'a [A],
    /// The indexes of the further arrays, in order.
    further: Vec<usize>,
    next: usize,
}

impl<'a, A: Argument> Matching<'a, A> {
    pub fn new(
        pieces: &'a [Piece<'a>],
        arguments: &'a [A],
        ends_with_named: bool,
    ) -> Result<Self, Error> {
        let reading = |further| Self {
            pieces,
            arguments,
            further,
            next: 0,
        };
        let takers = placeholders(pieces).count();
        let mut in_place = reading(Vec::new());
        if arguments.len() <= takers {
            return Ok(in_place);
        }
        if in_place.names().next().is_none() {
            return Err(in_place.unused(takers));
        }
        let named = Some(arguments.len() - 1).filter(|_| ends_with_named);
        let pinned = named.filter(|&index| in_place.uses_every_key(index));
        in_place.set_aside(arguments.len() - takers, pinned);
        let last = reading((takers..arguments.len()).collect());
        if in_place.further == last.further || !last.fits() {
            return in_place.checked();
        }
        let is_exact = |reading: &Self| {
            let mut arrays = reading
                .further
                .iter()
                .filter(|&&index| Some(index) != named);
            arrays.all(|&index| reading.uses_every_key(index))
        };
        match (in_place.fits(), is_exact(&last)) {
            (false, true) => Ok(last),
            (true, false) if is_exact(&in_place) => Ok(in_place),
            (true, _) if in_place.agrees_with(&last) => Ok(in_place),
            _ => {
                let pairs = in_place.further.iter().zip(&last.further);
                let mut differing = pairs.filter(|(own, other)| own != other);
                let (first, second) = differing.next().unwrap_or((&0, &takers));
                Err(Error::AmbiguousArrays {
                    first: first + 1,
                    second: second + 1,
                })
            }
        }
    }

    /// Finds `count` further arrays in place. `pinned` is the last argument, if that is surely one.
    fn set_aside(&mut self, count: usize, pinned: Option<usize>) {
        self.further.extend(pinned);
        let mut at = 0;
        let can_take = |own: &Self, at| own.further.len() < count && own.holds_names(at);
        for piece in self.pieces {
            match piece.kind {
                Kind::Named
                    if can_take(self, at) && self.further_values(piece).next().is_none() =>
                {
                    self.further.push(at);
                    at += 1;
                }
                Kind::Placeholder(placeholder) => {
                    while placeholder == Placeholder::Value && can_take(self, at) {
                        self.further.push(at);
                        at += 1;
                    }
                    at += 1;
                }
                _ => {}
            }
        }
        self.further
            .extend(at..pinned.unwrap_or(self.arguments.len()));
        self.further.sort_unstable();
    }

    fn names(&self) -> impl Iterator<Item = &'a Piece<'a>> + use<'a, A> {
        self.pieces.iter().filter(|piece| piece.kind == Kind::Named)
    }

    /// Each placeholder with its argument.
    fn taken(&self) -> impl Iterator<Item = (Placeholder, &'a A)> {
        let indexes = (0..self.arguments.len()).filter(|index| !self.further.contains(index));
        placeholders(self.pieces).zip(indexes.map(|index| &self.arguments[index]))
    }

    fn holds_names(&self, index: usize) -> bool {
        self.arguments
            .get(index)
            .is_some_and(|value| is_array(value) && !is_list(value))
    }

    fn is_used(&self, index: usize) -> bool {
        self.names()
            .any(|name| lookup(&self.arguments[index], name).is_some())
    }

    fn uses_every_key(&self, index: usize) -> bool {
        self.arguments[index].entries().all(|(key, _)| {
            let key = text_of(&key).unwrap_or_default();
            self.names()
                .any(|name| *name.text == *key || name.text[1..] == *key)
        })
    }

    fn has_every_name(&self) -> bool {
        self.names()
            .all(|name| self.further_values(name).next().is_some())
    }

    fn fits(&self) -> bool {
        self.has_every_name()
            && self.further.iter().all(|&index| self.is_used(index))
            && self.taken().all(|(placeholder, argument)| {
                is_array(argument) == (placeholder != Placeholder::Value)
            })
    }

    fn agrees_with(&self, other: &Self) -> bool {
        let mut pairs = self.taken().zip(other.taken());
        pairs.all(|((_, own), (_, other))| own.is_same(other))
    }

    fn checked(self) -> Result<Self, Error> {
        match self.further.iter().find(|&&index| !self.is_used(index)) {
            // A missing name is the likelier cause, and is reported when its turn comes.
            Some(&index) if self.has_every_name() => Err(self.unused(index)),
            _ => Ok(self),
        }
    }

    pub fn take(&mut self) -> Result<&'a A, Fault> {
        while self.further.binary_search(&self.next).is_ok() {
            self.next += 1;
        }
        self.next += 1;
        self.arguments.get(self.next - 1).ok_or(Fault::NoArgument)
    }

    pub fn named_value(&self, name: &Piece) -> Result<A, Fault> {
        // Keyed arrays are often a user's input, which must not stand in for a missing value.
        if !self.further.is_empty() {
            let mut found = self.further_values(name);
            let value = found.next().ok_or(Fault::NoNamedValue)?;
            let is_agreed = found.all(|other| other.is_same(&value));
            return is_agreed.then_some(value).ok_or(Fault::ConflictingValues);
        }
        let keyed = self
            .taken()
            .filter(|(placeholder, _)| placeholder.is_keyed());
        let mut found = keyed.filter_map(|(_, array)| lookup(array, name));
        match (found.next(), found.next()) {
            (Some(value), None) => Ok(value),
            (None, _) => Err(Fault::NoNamedValue),
            _ => Err(Fault::AmbiguousName),
        }
    }

    fn further_values(&self, name: &Piece) -> impl Iterator<Item = A> {
        self.further
            .iter()
            .filter_map(|&index| lookup(&self.arguments[index], name))
    }

    fn unused(&self, index: usize) -> Error {
        let is_placeholder =
            |piece: &&Piece| matches!(piece.kind, Kind::Placeholder(_) | Kind::Named);
        let last = self.pieces.iter().rfind(is_placeholder);
        Error::UnusedArgument {
            number: index + 1,
            last: last.map(|piece| (excerpt(piece.text), piece.offset)),
        }
    }
}

pub(super) fn placeholders(pieces: &[Piece]) -> impl Iterator<Item = Placeholder> {
    pieces.iter().filter_map(|piece| match piece.kind {
        Kind::Placeholder(placeholder) => Some(placeholder),
        _ => None,
    })
}

/// As in PDO, the key may be written with its colon.
fn lookup<A: Argument>(array: &A, name: &Piece) -> Option<A> {
    array.get(&name.text[1..]).or_else(|| array.get(name.text))
}
