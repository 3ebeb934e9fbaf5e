//! Makes objects from rows.

use pharox_core::name::lossy;

use crate::zend::{Array, Class, Result, Throw, Value};

const ARRAY_AS_PROPS: i64 = 2;

pub enum Hydrator {
    /// An `ArrayObject` whose columns are also properties.
    Row,
    /// The class has no constructor parameters.
    Properties(Class),
    Constructor {
        class: Class,
        parameters: Vec<Vec<u8>>,
        first: First,
    },
}

/// Whether a constructor's first parameter takes the whole row.
pub enum First {
    Row,
    RowUnlessColumn,
    Column,
}

impl Hydrator {
    /// Autoloads the class.
    pub fn for_class(name: &[u8]) -> Result<Self> {
        let reflection = reflect(name)?;
        let name = lossy(&reflection.call_method("getname", &[])?.cast_to_bytes()?);
        if !reflection.call_method("isinstantiable", &[])?.is_truthy() {
            return Err(Throw::new(
                "ValueError",
                format!("Class {name} cannot be instantiated"),
            ));
        }
        let class = Class::named(&name)?;
        let constructor = reflection.call_method("getconstructor", &[])?;
        let mut parameters = Vec::new();
        if !constructor.is_null() {
            parameters.extend(
                constructor
                    .call_method("getparameters", &[])?
                    .pairs()
                    .map(|(_, each)| each),
            );
        }
        let Some(first) = parameters.first() else {
            return Ok(Self::Properties(class));
        };
        let declared = lossy(&first.call_method("gettype", &[])?.cast_to_bytes()?);
        let first = match declared.trim_start_matches('?') {
            "" | "mixed" => First::RowUnlessColumn,
            types
                if types
                    .split('|')
                    .any(|each| matches!(each, "array" | "iterable")) =>
            {
                First::Row
            }
            _ => First::Column,
        };
        let parameters = parameters
            .iter()
            .map(|each| each.call_method("getname", &[])?.cast_to_bytes());
        Ok(Self::Constructor {
            class,
            parameters: parameters.collect::<Result<_>>()?,
            first,
        })
    }

    pub fn build(&self, row: Value) -> Result<Value> {
        match self {
            Self::Row => Class::named("ArrayObject")?.instantiate(&[row, ARRAY_AS_PROPS.into()]),
            Self::Properties(class) => {
                let object = class.instantiate(&[])?;
                for (name, value) in row.pairs() {
                    object.set_property(&name.cast_to_bytes()?, &value)?;
                }
                Ok(object)
            }
            Self::Constructor {
                class,
                parameters,
                first,
            } => match first {
                First::Row => class.instantiate(&[row]),
                First::RowUnlessColumn if row.get(&parameters[0]).is_none() => {
                    class.instantiate(&[row])
                }
                _ => {
                    let mut named = Array::default();
                    for name in parameters {
                        if let Some(value) = row.get(name) {
                            named.set(name, value);
                        }
                    }
                    class.instantiate_named(&[], Some(&named.into()))
                }
            },
        }
    }
}

fn reflect(name: &[u8]) -> Result<Value> {
    Class::named("ReflectionClass")?.instantiate(&[name.into()])
}
