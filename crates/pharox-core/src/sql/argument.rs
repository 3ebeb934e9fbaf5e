use super::{Dialect, Fault};

/// What the expander needs to know about a value.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shape<'a> {
    Null,
    Int(i64),
    Float(f64),
    Text(&'a [u8]),
    Array,
    Other,
}

/// A value of the host language. Values pass through the expander without being copied.
pub trait Argument: Clone {
    fn shape(&self) -> Shape<'_>;

    /// The keys and values of an array; nothing for anything else.
    fn entries(&self) -> impl Iterator<Item = (Self, Self)>;

    fn get(&self, key: &[u8]) -> Option<Self>;

    /// Turns a value of the shape [`Shape::Other`] into one that can be bound.
    fn to_bindable(&self, dialect: Dialect) -> Result<Self, Fault>;

    fn from_text(text: &str) -> Self;
}

pub(super) fn is_array(value: &impl Argument) -> bool {
    value.shape() == Shape::Array
}

pub(super) fn is_empty(array: &impl Argument) -> bool {
    array.entries().next().is_none()
}

/// Whether the keys are 0, 1, 2 and so on.
pub(super) fn is_list(array: &impl Argument) -> bool {
    (0..)
        .zip(array.entries())
        .all(|(index, (key, _))| key.shape() == Shape::Int(index))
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
