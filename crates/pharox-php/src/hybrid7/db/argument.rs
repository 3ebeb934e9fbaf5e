//! PHP values, as the expander sees them.

use pharox_core::sql::{Argument, Dialect, Fault, Shape};

use super::any_of;
use crate::zend::{PhpStream, Result, Value};

impl Argument for Value {
    fn shape(&self) -> Shape<'_> {
        if let Some(number) = self.as_int() {
            Shape::Int(number)
        } else if let Some(text) = self.as_bytes() {
            Shape::Text(text)
        } else if self.is_array() {
            Shape::Array
        } else if self.is_null() {
            Shape::Null
        } else if let Some(number) = self.as_float() {
            Shape::Float(number)
        } else if let Some(flag) = self.as_bool() {
            Shape::Bool(flag)
        } else {
            any_of::values(self).map_or(Shape::Other, |_| Shape::AnyOf)
        }
    }

    fn entries(&self) -> impl Iterator<Item = (Self, Self)> {
        any_of::values(self).as_ref().unwrap_or(self).pairs()
    }

    fn count(&self) -> usize {
        Value::count(self)
    }

    fn is_same(&self, other: &Self) -> bool {
        self.is_identical(other)
    }

    fn get(&self, key: &[u8]) -> Option<Self> {
        Value::get(self, key)
    }

    /// If PHP code throws, its exception stays pending and outranks the fault.
    fn to_bindable(&self, dialect: Dialect) -> Result<Self, Fault> {
        let converted = if PhpStream::from_value(self).is_some() {
            Some(self.clone())
        } else if self.is_instance_of("BackedEnum") {
            self.property("value").ok()
        } else if self.is_instance_of("DateTimeInterface") {
            date(self, dialect).ok()
        } else if self.is_instance_of("Stringable") {
            self.cast_to_bytes().ok().map(Self::from)
        } else {
            None
        };
        converted.ok_or_else(|| {
            Fault::Unbindable(match self.class() {
                Some(class) => format!("an object of class {}", class.name()),
                None => "a resource that is not an open stream".into(),
            })
        })
    }

    fn from_text(text: &str) -> Self {
        text.into()
    }
}

/// The wall-clock time in the object's own zone. Only PostgreSQL takes an offset with it.
fn date(value: &Value, dialect: Dialect) -> Result<Value> {
    let format = |pattern: &str| value.call_method("format", &[pattern.into()]);
    let fraction = if format("u")?.as_bytes() == Some(b"000000") {
        ""
    } else {
        ".u"
    };
    let offset = if dialect == Dialect::Postgres {
        "P"
    } else {
        ""
    };
    format(&format!("Y-m-d H:i:s{fraction}{offset}"))
}
