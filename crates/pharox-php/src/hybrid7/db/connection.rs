//! Expands a query for one PDO, and runs it.

use std::cell::OnceCell;
use std::io::Read;

use pharox_core::name::lossy;
use pharox_core::sql::{self, Dialect, Parameter, PdoScanner, Statement, Syntax};

use super::{QUERY_EXCEPTION, TOKENS, result};
use crate::zend::state::{Collector, State};
use crate::zend::{Array, Call, Class, PhpStream, Result, Throw, Value, call_function};

const ATTR_DRIVER_NAME: i64 = 16;
const PARAM_NULL: i64 = 0;
const PARAM_INT: i64 = 1;
const PARAM_STR: i64 = 2;
const PARAM_LOB: i64 = 3;
const PARAM_BOOL: i64 = 5;

pub struct Connection {
    pub pdo: Value,
    dialect: OnceCell<Dialect>,
}

impl State for Connection {
    fn trace(&self, collector: &mut Collector) {
        collector.visit(&self.pdo);
    }
}

impl Connection {
    pub fn new(pdo: Value) -> Self {
        Self {
            pdo,
            dialect: OnceCell::new(),
        }
    }

    fn dialect(&self) -> Result<Dialect> {
        if let Some(&dialect) = self.dialect.get() {
            return Ok(dialect);
        }
        let driver = self
            .pdo
            .call_method("getattribute", &[ATTR_DRIVER_NAME.into()])?;
        let dialect = match driver.as_bytes().unwrap_or_default() {
            b"sqlite" => Dialect::Sqlite,
            b"pgsql" => Dialect::Postgres,
            b"mysql" => Dialect::MySql,
            other => {
                let message = format!(
                    "The PDO driver \"{}\" is not supported, only sqlite, pgsql and mysql",
                    lossy(other)
                );
                return Err(Throw::new(QUERY_EXCEPTION, message));
            }
        };
        Ok(*self.dialect.get_or_init(|| dialect))
    }

    /// Asked for each query, since a `SET` can change it. `quote()` does not reach the server.
    fn syntax(&self) -> Result<Syntax> {
        let dialect = self.dialect()?;
        let scanner = if cfg!(php84) {
            PdoScanner::PerDriver
        } else {
            PdoScanner::Shared
        };
        let mut syntax = Syntax::new(dialect, scanner);
        let doubles_backslash = |text: &[u8]| -> Result<bool> {
            let quoted = self.pdo.call_method("quote", &[text.into()])?;
            Ok(quoted
                .as_bytes()
                .is_some_and(|quoted| quoted.ends_with(br"\\'")))
        };
        if dialect != Dialect::Sqlite {
            syntax.backslash_escapes = doubles_backslash(b"\\")?;
        }
        if dialect == Dialect::MySql && syntax.backslash_escapes {
            // These two bytes are one character in GBK, Big5 and Shift JIS alike.
            syntax.ascii_trail_bytes = !doubles_backslash(b"\xe0\\")?;
        }
        Ok(syntax)
    }

    fn expand(&self, call: &Call, owner: &Value) -> Result<Statement<Value>> {
        let token = |name: &[u8]| {
            [owner, &self.pdo]
                .into_iter()
                .find_map(|holder| holder.property(TOKENS).ok()?.get(name))
        };
        let with_named = call
            .extra_named()
            .map(|named| [call.rest(1), &[named]].concat());
        let arguments = with_named.as_deref().unwrap_or(call.rest(1));
        sql::expand(call.string(0)?, arguments, self.syntax()?, &token)
            .map_err(|error| Throw::new(QUERY_EXCEPTION, error.to_string()))
    }

    /// `[$sql, $parameters]`.
    pub fn describe(&self, call: &Call, owner: &Value) -> Result<Array> {
        let statement = self.expand(call, owner)?;
        let mut parameters = Array::default();
        for Parameter { name, value } in statement.parameters {
            match name {
                Some(name) => parameters.set(&name[1..], value),
                None => parameters.push(value),
            }
        }
        Ok(Array::from_iter([
            Value::from(statement.sql),
            parameters.into(),
        ]))
    }

    pub fn query(&self, call: &Call, owner: &Value) -> Result<Value> {
        if let [sql, arguments @ ..] = call.rest(0)
            && sql
                .as_bytes()
                .is_some_and(|sql| sql::is_already_expanded(sql, arguments))
            && call.extra_named().is_none()
        {
            let parameters = arguments
                .iter()
                .cloned()
                .map(|value| Parameter { name: None, value });
            return self.run(sql, parameters);
        }
        let Statement { sql, parameters } = self.expand(call, owner)?;
        self.run(&sql.into(), parameters.into_iter())
    }

    fn run(
        &self,
        sql: &Value,
        parameters: impl Iterator<Item = Parameter<Value>>,
    ) -> Result<Value> {
        let statement = checked_call(&self.pdo, "prepare", std::slice::from_ref(sql))?;
        let mut streams = Vec::new();
        for (position, Parameter { name, value }) in (1i64..).zip(parameters) {
            let key = name.map_or_else(|| position.into(), Value::from);
            let kind = parameter_type(&value);
            let value = if kind == PARAM_LOB {
                content(value, &mut streams)?
            } else {
                value
            };
            checked_call(&statement, "bindvalue", &[key, value, kind.into()])?;
        }
        checked_call(&statement, "execute", &[])?;
        result::wrap(statement, self.pdo.clone())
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
                return Err(Throw::new(
                    QUERY_EXCEPTION,
                    "A stream among the values could not be read",
                ));
            }
        }
    }
    let content = call_function("implode", &[Array::from_iter(pieces).into()])?;
    already_read.push((stream, content.clone()));
    Ok(content)
}

/// Calls a method of a PDO or a statement. Throws where PDO's error mode makes it return false.
fn checked_call(object: &Value, lower_case_name: &str, arguments: &[Value]) -> Result<Value> {
    let result = object.call_method(lower_case_name, arguments)?;
    if result.as_bool() == Some(false) {
        check_for_error(object)?;
        return Err(Throw::new(
            "PDOException",
            format!("PDO's {lower_case_name}() failed"),
        ));
    }
    Ok(result)
}

pub fn check_for_error(object: &Value) -> Result<()> {
    if matches!(
        object.call_method("errorcode", &[])?.as_bytes(),
        None | Some(b"00000")
    ) {
        return Ok(());
    }
    let info = object.call_method("errorinfo", &[])?;
    let [code, text] = ["0", "2"].map(|index| info.get(index).unwrap_or_else(Value::null));
    let message = [
        &b"SQLSTATE["[..],
        &code.cast_to_bytes()?,
        b"]: ",
        &text.cast_to_bytes()?,
    ]
    .concat();
    let exception = Class::named("PDOException")?.instantiate(&[message.into()])?;
    exception.set_property(b"code", &code)?;
    exception.set_property(b"errorInfo", &info)?;
    Err(Throw::object(exception))
}
