//! `db()`.

use pharox_zend::{Call, Class, Function, Result, Throw, Value, globals, state};

use super::connection::Connection;
use super::properties;

const GLOBAL: &str = "db";

pub fn register(with_global_name: bool) {
    register_as(
        "pharox\\db",
        "Pharox\\db(mixed $sql = null, mixed ...$arguments): Pharox\\Result|PDO",
    );
    if with_global_name {
        register_as(
            "db",
            "db(mixed $sql = null, mixed ...$arguments): Pharox\\Result|PDO",
        );
    }
}

fn register_as(lower_case_name: &str, declaration: &'static str) {
    pharox_zend::register_functions(&[Function::new(declaration, db)]);
    // A failed "connect" would otherwise log the password.
    pharox_zend::hide_argument(lower_case_name, 1);
}

fn db(call: &Call) -> Result<Value> {
    match call
        .value(0)
        .filter(|first| !first.is_null() && !first.is_array())
    {
        Some(pdo) if pdo.class().is_some() && pdo.is_instance_of("PDO") => return adopt(call, pdo),
        Some(first) if first.as_bytes().map_or_else(|| call.string(0), Ok)? == b"connect" => {
            return connect(call);
        }
        _ => {}
    }
    let global = globals::get(GLOBAL);
    if global.is_instance_of("PDO") {
        return Connection::new(global).invoke(call, &Value::null());
    }
    match state::find::<Connection>(&global) {
        Some(connection) => connection.invoke(call, &global),
        None => Err(Throw::new(
            "LogicException",
            format!(
                "db() needs a PDO in the global $db, which is {}; call db(\"connect\", $dsn, $user, $password) first",
                global.type_name()
            ),
        )),
    }
}

fn connect(call: &Call) -> Result<Value> {
    let pdo = Class::named("PDO")?.instantiate_named(call.rest(1), call.extra_named().as_ref())?;
    properties::ensure_tokens(&pdo);
    globals::set(GLOBAL, pdo.clone())?;
    Ok(pdo)
}

fn adopt(call: &Call, pdo: &Value) -> Result<Value> {
    if call.count() > 1 || call.extra_named().is_some() {
        return Err(call.value_error(0, "must not be a PDO when there are other arguments"));
    }
    properties::make_hybrid7(pdo)?;
    globals::set(GLOBAL, pdo.clone())?;
    Ok(pdo.clone())
}
