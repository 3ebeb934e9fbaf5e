//! A statement before and after its parameters have got their names.

use std::ops::Range;

use super::Completion;

#[derive(Debug, Clone, PartialEq)]
pub struct Statement<A> {
    pub sql: Vec<u8>,
    /// In the order of their placeholders. Either all have a name, or none has.
    pub parameters: Vec<Parameter<A>>,
    pub completion: Completion,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Parameter<A> {
    /// With its colon. Unique within the statement.
    pub name: Option<Vec<u8>>,
    /// Never an array or a float.
    pub value: A,
}

pub(super) struct Draft<A> {
    /// Has a `?` for each parameter.
    pub sql: Vec<u8>,
    pub marks: Vec<Mark<A>>,
    /// Where each of a list of rows is, without its brackets.
    pub rows: Vec<Range<usize>>,
}

/// Something in the SQL that PDO is meant to replace.
#[derive(Clone)]
pub(super) struct Mark<A> {
    pub at: usize,
    /// `None` for the `??` that stands for a question mark.
    pub parameter: Option<Parameter<A>>,
    /// Only for a `:name` of the query's own.
    pub origin: Option<Origin>,
    pub whole_float: Option<i64>,
}

/// The query, fragment or clause that a `:name` is in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Origin(pub usize);

impl<A> Mark<A> {
    pub fn text(&self) -> &'static [u8] {
        if self.parameter.is_some() {
            b"?"
        } else {
            b"??"
        }
    }
}
