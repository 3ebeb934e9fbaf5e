//! Calls to PDO and its statements that fail aloud.

use pharox_zend::{Class, Result, Throw, Value};

pub const ATTR_AUTOCOMMIT: i64 = 0;
pub const ATTR_DRIVER_NAME: i64 = 16;
pub const ATTR_DEFAULT_FETCH_MODE: i64 = 19;
pub const ATTR_EMULATE_PREPARES: i64 = 20;
pub const FETCH_ASSOC: i64 = 2;
pub const FETCH_NAMED: i64 = 11;

pub fn attribute(pdo: &Value, attribute: i64) -> Result<Value> {
    pdo.call_method("getattribute", &[attribute.into()])
}

pub fn set_attribute(pdo: &Value, attribute: i64, value: Value) -> Result<()> {
    checked_call(pdo, "setattribute", &[attribute.into(), value]).map(drop)
}

pub fn exec(pdo: &Value, sql: &str) -> Result<()> {
    checked_call(pdo, "exec", &[sql.into()]).map(drop)
}

/// The one value that `sql` selects, as text.
pub fn select(pdo: &Value, sql: &str) -> Result<Vec<u8>> {
    let statement = checked_call(pdo, "query", &[sql.into()])?;
    statement.call_method("fetchcolumn", &[])?.cast_to_bytes()
}

/// Calls a method of a PDO or a statement. Throws where PDO's error mode makes it return false.
pub fn checked_call(object: &Value, lower_case_name: &str, arguments: &[Value]) -> Result<Value> {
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
