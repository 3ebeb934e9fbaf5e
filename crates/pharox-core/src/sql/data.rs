use super::argument::text_of;
use super::{Argument, Dialect, Fault, Shape};

/// An [`Argument`] for callers that have no PHP values.
#[derive(Debug, Clone, PartialEq)]
pub enum Data {
    Null,
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(Vec<u8>),
    Array(Vec<(Data, Data)>),
    AnyOf(Vec<(Data, Data)>),
}

impl Data {
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self::Array((0..).map(Self::Int).zip(items).collect())
    }
}

impl Argument for Data {
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Null => Shape::Null,
            Self::Bool(flag) => Shape::Bool(*flag),
            Self::Int(number) => Shape::Int(*number),
            Self::Float(number) => Shape::Float(*number),
            Self::Text(text) => Shape::Text(text),
            Self::Array(_) => Shape::Array,
            Self::AnyOf(_) => Shape::AnyOf,
        }
    }

    fn entries(&self) -> impl Iterator<Item = (Self, Self)> {
        match self {
            Self::Array(entries) | Self::AnyOf(entries) => entries.iter().cloned(),
            _ => [].iter().cloned(),
        }
    }

    fn count(&self) -> usize {
        match self {
            Self::Array(entries) => entries.len(),
            _ => 0,
        }
    }

    fn get(&self, key: &[u8]) -> Option<Self> {
        let entry = self
            .entries()
            .find(|(own, _)| text_of(own).is_some_and(|own| *own == *key));
        entry.map(|(_, value)| value)
    }

    fn is_same(&self, other: &Self) -> bool {
        self == other
    }

    fn to_bindable(&self, _: Dialect) -> Result<Self, Fault> {
        Ok(self.clone())
    }

    fn from_text(text: &str) -> Self {
        Self::Text(text.into())
    }
}
