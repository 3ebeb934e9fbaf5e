//! PHP values, as the expander sees them.

use bytemuck::TransparentWrapper;
use pharox_core::sql::{Argument, Dialect, Fault, Shape};
use pharox_zend::{PhpStream, Result, Value};

use super::any_of;

/// Has the layout of a value, so that a call's arguments need no copying.
#[derive(Clone, TransparentWrapper)]
#[repr(transparent)]
pub struct Operand(pub Value);

impl Argument for Operand {
    fn shape(&self) -> Shape<'_> {
        if let Some(number) = self.0.as_int() {
            Shape::Int(number)
        } else if let Some(text) = self.0.as_bytes() {
            Shape::Text(text)
        } else if self.0.is_array() {
            Shape::Array
        } else if self.0.is_null() {
            Shape::Null
        } else if let Some(number) = self.0.as_float() {
            Shape::Float(number)
        } else if let Some(flag) = self.0.as_bool() {
            Shape::Bool(flag)
        } else {
            any_of::values(&self.0).map_or(Shape::Other, |_| Shape::AnyOf)
        }
    }

    fn entries(&self) -> impl Iterator<Item = (Self, Self)> {
        let pairs = any_of::values(&self.0).as_ref().unwrap_or(&self.0).pairs();
        pairs.map(|(key, value)| (Self(key), Self(value)))
    }

    fn count(&self) -> usize {
        self.0.count()
    }

    fn is_same(&self, other: &Self) -> bool {
        self.0.is_identical(&other.0)
    }

    fn get(&self, key: &[u8]) -> Option<Self> {
        self.0.get(key).map(Self)
    }

    /// If PHP code throws, its exception stays pending and outranks the fault.
    fn to_bindable(&self, dialect: Dialect) -> Result<Self, Fault> {
        let converted = if PhpStream::from_value(&self.0).is_some() {
            Some(self.0.clone())
        } else if self.0.is_instance_of("BackedEnum") {
            self.0.property("value").ok()
        } else if self.0.is_instance_of("DateTimeInterface") {
            date(&self.0, dialect).ok()
        } else if self.0.is_instance_of("Stringable") {
            self.0.cast_to_bytes().ok().map(Value::from)
        } else {
            None
        };
        converted.map(Self).ok_or_else(|| {
            Fault::Unbindable(match self.0.class() {
                Some(class) => format!("an object of class {}", class.name()),
                None => "a resource that is not an open stream".into(),
            })
        })
    }

    fn from_text(text: &str) -> Self {
        Self(text.into())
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
