use super::{Dialect, Fault};

/// What the expander needs to know about a value.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shape<'a> {
    Null,
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(&'a [u8]),
    Array,
    /// Several values for one column of a condition.
    AnyOf,
    Other,
}

/// A value of the host language. Values pass through the expander without being copied.
pub trait Argument: Clone {
    fn shape(&self) -> Shape<'_>;

    /// The keys and values of an array or a [`Shape::AnyOf`]; nothing for anything else.
    fn entries(&self) -> impl Iterator<Item = (Self, Self)>;

    /// The number of entries of an array; 0 for anything else.
    fn count(&self) -> usize;

    fn get(&self, key: &[u8]) -> Option<Self>;

    fn is_same(&self, other: &Self) -> bool;

    /// Turns a value of the shape [`Shape::Other`] into one that can be bound.
    fn to_bindable(&self, dialect: Dialect) -> Result<Self, Fault>;

    fn from_text(text: &str) -> Self;
}

pub(super) fn is_array(value: &impl Argument) -> bool {
    value.shape() == Shape::Array
}

pub(super) fn is_empty(array: &impl Argument) -> bool {
    array.count() == 0
}

/// Whether the keys are 0, 1, 2 and so on.
pub(super) fn is_list(array: &impl Argument) -> bool {
    (0..)
        .zip(array.entries())
        .all(|(index, (key, _))| key.shape() == Shape::Int(index))
}

/// Whether it is an array whose keys are all integers, as those of a filtered list are.
pub(super) fn is_numbered(value: &impl Argument) -> bool {
    is_array(value)
        && value
            .entries()
            .all(|(key, _)| matches!(key.shape(), Shape::Int(_)))
}

/// The first row, if `array` is a list of rows.
pub(super) fn first_row<A: Argument>(array: &A) -> Option<A> {
    let (_, first) = array.entries().next()?;
    (is_array(&first) && is_numbered(array)).then_some(first)
}

pub(super) fn keys<A: Argument>(array: &A) -> Vec<A> {
    array.entries().map(|(key, _)| key).collect()
}

pub(super) fn values<A: Argument>(array: &A) -> Vec<A> {
    array.entries().map(|(_, value)| value).collect()
}

/// A string or an integer, as text.
pub(super) fn text_of(value: &impl Argument) -> Option<std::borrow::Cow<'_, [u8]>> {
    match value.shape() {
        Shape::Text(text) => Some(text.into()),
        Shape::Int(number) => Some(number.to_string().into_bytes().into()),
        _ => None,
    }
}
