//! Gives a prepared statement its values.

use std::io::Read;

use pharox_core::sql::Parameter;
use pharox_zend::{Array, PhpStream, Result, Value, call_function};

use super::argument::Operand;
use super::exception;
use super::pdo::checked_call;

const PARAM_NULL: i64 = 0;
const PARAM_INT: i64 = 1;
const PARAM_STR: i64 = 2;
const PARAM_LOB: i64 = 3;
const PARAM_BOOL: i64 = 5;

#[derive(Default)]
pub struct Binder {
    /// Each stream that has been read, with its content.
    streams: Vec<(Value, Value)>,
    pub quotes_integers: bool,
}

impl Binder {
    pub fn execute(
        &mut self,
        statement: &Value,
        parameters: impl Iterator<Item = Parameter<Operand>>,
    ) -> Result<()> {
        for (
            position,
            Parameter {
                name,
                value: Operand(value),
            },
        ) in (1i64..).zip(parameters)
        {
            let key = name.map_or_else(|| position.into(), Value::from);
            let (kind, value) = match parameter_type(&value) {
                PARAM_LOB => (PARAM_LOB, content(value, &mut self.streams)?),
                PARAM_INT if self.quotes_integers => (PARAM_STR, value),
                kind => (kind, value),
            };
            checked_call(statement, "bindvalue", &[key, value, kind.into()])?;
        }
        checked_call(statement, "execute", &[]).map(drop)
    }
}

fn parameter_type(value: &Value) -> i64 {
    if value.as_int().is_some() {
        PARAM_INT
    } else if value.as_bool().is_some() {
        PARAM_BOOL
    } else if value.is_null() {
        PARAM_NULL
    } else if value.is_resource() {
        PARAM_LOB
    } else {
        PARAM_STR
    }
}

/// The drivers read a stream into memory too, but would find it empty the second time.
fn content(stream: Value, already_read: &mut Vec<(Value, Value)>) -> Result<Value> {
    if let Some((_, content)) = already_read
        .iter()
        .find(|(other, _)| other.is_identical(&stream))
    {
        return Ok(content.clone());
    }
    // In pieces, each a PHP string, so that `memory_limit` ends an endless stream.
    let (mut pieces, mut buffer) = (Vec::new(), vec![0; 1 << 16]);
    let mut source = PhpStream::from_value(&stream);
    loop {
        match source.as_mut().map(|source| source.read(&mut buffer)) {
            Some(Ok(0)) => break,
            Some(Ok(count)) => pieces.push(Value::from(&buffer[..count])),
            _ => {
                return Err(exception::refusal(
                    "A stream among the values could not be read",
                ));
            }
        }
    }
    let content = call_function("implode", &[Array::from_iter(pieces).into()])?;
    already_read.push((stream, content.clone()));
    Ok(content)
}
