//! Makes objects from rows.

use pharox_core::name::lossy;
use pharox_zend::state::Collector;
use pharox_zend::{Array, Class, Result, Throw, Value};

use super::conversion::Conversion;

const ARRAY_AS_PROPS: i64 = 2;

pub enum Hydrator {
    /// An `ArrayObject` whose columns are also properties.
    Row,
    Object(Recipe),
}

pub struct Recipe {
    class: Class,
    /// The constructor's parameters or, if it has none, the properties.
    fields: Vec<(Vec<u8>, Conversion)>,
    takes: Takes,
    /// What `into()` was given for the constructor.
    arguments: Vec<Value>,
    named_arguments: Value,
}

/// What a constructor takes.
#[derive(PartialEq)]
enum Takes {
    Nothing,
    Row,
    RowUnlessFirstIsColumn,
    Columns,
}

/// Autoloads it. Also gives its `ReflectionClass`.
pub fn load_class(name: &[u8]) -> Result<(Class, Value)> {
    let reflection = Class::named("ReflectionClass")?.instantiate(&[name.into()])?;
    Ok((Class::named(&lossy(&name_of(&reflection)?))?, reflection))
}

fn name_of(reflection: &Value) -> Result<Vec<u8>> {
    reflection.call_method("getname", &[])?.cast_to_bytes()
}

impl Hydrator {
    pub fn for_class(name: &[u8], arguments: &[Value], named_arguments: Value) -> Result<Self> {
        let (class, reflection) = load_class(name)?;
        if !reflection.call_method("isinstantiable", &[])?.is_truthy() {
            let message = format!("Class {} cannot be instantiated", class.name());
            return Err(Throw::new("ValueError", message));
        }
        let constructor = reflection.call_method("getconstructor", &[])?;
        let parameters =
            (!constructor.is_null()).then(|| constructor.call_method("getparameters", &[]));
        let parameters = Value::from(parameters.transpose()?);
        let (takes, declarations) = match parameters.get("0") {
            Some(first) => (Takes::by_first_parameter(&first)?, parameters),
            None => (
                Takes::Nothing,
                reflection.call_method("getproperties", &[])?,
            ),
        };
        let fields = declarations
            .pairs()
            .map(|(_, each)| Ok((name_of(&each)?, Conversion::for_declaration(&each)?)));
        Ok(Self::Object(Recipe {
            class,
            fields: fields.collect::<Result<_>>()?,
            takes,
            arguments: arguments.to_vec(),
            named_arguments,
        }))
    }

    pub fn trace(&self, collector: &mut Collector) {
        if let Self::Object(recipe) = self {
            let values = recipe.arguments.iter().chain([&recipe.named_arguments]);
            values.for_each(|value| collector.visit(value));
        }
    }

    pub fn build(&self, row: Value) -> Result<Value> {
        let Self::Object(recipe) = self else {
            return Class::named("ArrayObject")?.instantiate(&[row, ARRAY_AS_PROPS.into()]);
        };
        match recipe.takes {
            Takes::Nothing => recipe.with_properties(&row),
            Takes::Row => recipe.with_row(row),
            Takes::RowUnlessFirstIsColumn if row.get(&recipe.fields[0].0).is_none() => {
                recipe.with_row(row)
            }
            _ => recipe.with_columns(&row),
        }
    }
}

impl Takes {
    fn by_first_parameter(parameter: &Value) -> Result<Self> {
        let declared = lossy(&parameter.call_method("gettype", &[])?.cast_to_bytes()?);
        Ok(match declared.trim_start_matches('?') {
            "" | "mixed" => Self::RowUnlessFirstIsColumn,
            types
                if types
                    .split('|')
                    .any(|each| matches!(each, "array" | "iterable")) =>
            {
                Self::Row
            }
            _ => Self::Columns,
        })
    }
}

impl Recipe {
    fn with_row(&self, row: Value) -> Result<Value> {
        let arguments = [&[row], &self.arguments[..]].concat();
        self.class
            .instantiate_named(&arguments, Some(&self.named_arguments))
    }

    fn with_properties(&self, row: &Value) -> Result<Value> {
        let object = self
            .class
            .instantiate_named(&self.arguments, Some(&self.named_arguments))?;
        for (name, value) in row.pairs() {
            let name = name.cast_to_bytes()?;
            let field = self.fields.iter().find(|(field, _)| *field == name);
            let conversion = field.map_or(&Conversion::None, |(_, conversion)| conversion);
            object.set_property(&name, &conversion.apply(&name, value)?)?;
        }
        Ok(object)
    }

    /// The further arguments go to the parameters that no column has the name of.
    fn with_columns(&self, row: &Value) -> Result<Value> {
        let mut named = Array::copy_of(&self.named_arguments).unwrap_or_default();
        let mut further = self.arguments.iter().cloned();
        for (name, conversion) in &self.fields {
            if named.has(name) {
                continue;
            }
            let column = row.get(name).map(|value| conversion.apply(name, value));
            if let Some(value) = column.transpose()?.or_else(|| further.next()) {
                named.set(name, value);
            }
        }
        if further.next().is_some() {
            let message = format!(
                "The constructor of {} has no parameter left for an argument of into()",
                self.class.name()
            );
            return Err(Throw::new("ArgumentCountError", message));
        }
        self.class.instantiate_named(&[], Some(&named.into()))
    }
}
