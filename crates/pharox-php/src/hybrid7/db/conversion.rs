//! Makes the enum or date that a parameter or property asks for from a column's value.

use pharox_core::name::lossy;
use pharox_zend::{Array, Class, Result, Throw, Value, call_function};

pub enum Conversion {
    None,
    Enum(String),
    Date(Class),
}

impl Conversion {
    /// `declaration` is a `ReflectionParameter` or a `ReflectionProperty`.
    pub fn for_declaration(declaration: &Value) -> Result<Self> {
        let declared = declaration.call_method("gettype", &[])?;
        if !declared.is_instance_of("ReflectionNamedType")
            || declared.call_method("isbuiltin", &[])?.is_truthy()
        {
            return Ok(Self::None);
        }
        let name = lossy(&declared.call_method("getname", &[])?.cast_to_bytes()?);
        let is_a = |parent: &str| {
            call_function("is_a", &[name.as_str().into(), parent.into(), true.into()])
                .map(|is| is.is_truthy())
        };
        Ok(if is_a("BackedEnum")? {
            Self::Enum(name)
        } else if is_a("DateTime")? || is_a("DateTimeImmutable")? {
            Self::Date(Class::named(&name)?)
        } else if name.eq_ignore_ascii_case("DateTimeInterface") {
            Self::Date(Class::named("DateTimeImmutable")?)
        } else {
            Self::None
        })
    }

    pub fn apply(&self, column: &[u8], value: Value) -> Result<Value> {
        match self {
            Self::Enum(class) if !value.is_null() => {
                Value::from(Array::from_iter([class.as_str(), "from"])).call(&[value])
            }
            Self::Date(class) if !value.is_null() => date(*class, &value)?.ok_or_else(|| {
                let message = format!("Column \"{}\" does not hold a valid date", lossy(column));
                Throw::new("ValueError", message)
            }),
            _ => Ok(value),
        }
    }
}

/// PHP alone would make today of an empty string, and March of the 30th of February.
fn date(class: Class, value: &Value) -> Result<Option<Value>> {
    if let Some(timestamp) = value.as_int() {
        return class
            .instantiate(&[format!("@{timestamp}").into()])
            .map(Some);
    }
    let is_written_out = value.as_bytes().is_some_and(|text| {
        text.first().is_some_and(u8::is_ascii_digit) && text.iter().any(|byte| b"-:".contains(byte))
    });
    if !is_written_out {
        return Ok(None);
    }
    let parsed = call_function("date_parse", std::slice::from_ref(value))?;
    let has = |kind| parsed.get(kind).is_some_and(|found| found.count() > 0);
    (!has("errors") && !has("warnings"))
        .then(|| class.instantiate(std::slice::from_ref(value)))
        .transpose()
}
