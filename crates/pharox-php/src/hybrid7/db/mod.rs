//! `db()` and `Pharox\Db`. PDO is reached only by name, so the extension loads without it.

mod argument;
mod connection;
mod cursor;
mod forward;
mod hydrate;
mod result;

use connection::Connection;

use super::register_class;
use crate::zend::{self, Call, Class, ClassSpec, Function, Result, Throw, Value, globals, state};

const QUERY_EXCEPTION: &str = "Pharox\\QueryException";
const GLOBAL: &str = "db";
const TOKENS: &str = "tokens";

pub fn register(with_global_names: bool) {
    ClassSpec {
        name: QUERY_EXCEPTION,
        parent: Some("InvalidArgumentException"),
        interfaces: &[],
        constants: &[],
        methods: &[],
        rename: |name| name,
    }
    .register();
    let result = result::register();
    let methods = [
        Function::new("__construct(PDO $pdo)", construct),
        Function::new(
            "__invoke(?string $sql = null, mixed ...$arguments): Pharox\\Result|PDO",
            |call| run(call, &*state::of(&call.this())?, &call.this()),
        ),
        Function::new(
            "query(string $sql, mixed ...$arguments): Pharox\\Result",
            |call| run(call, &*state::of(&call.this())?, &call.this()),
        ),
        Function::new("expand(string $sql, mixed ...$arguments): array", |call| {
            state::of::<Connection>(&call.this())?.describe(call, &call.this())
        }),
    ];
    register_class("Pharox\\Db", &[], &methods).declare_array_property(TOKENS);

    register_function(
        "pharox\\db",
        "Pharox\\db(?string $sql = null, mixed ...$arguments): Pharox\\Result|PDO",
    );
    if with_global_names {
        register_function(
            "db",
            "db(?string $sql = null, mixed ...$arguments): Pharox\\Result|PDO",
        );
        result.add_alias("db_result");
    }
}

fn register_function(lower_case_name: &str, declaration: &'static str) {
    zend::register_functions(&[Function::new(declaration, db)]);
    // A failed "connect" would otherwise log the password.
    zend::hide_argument(lower_case_name, 1);
}

fn construct(call: &Call) -> Result<()> {
    let pdo = call.value(0).cloned().unwrap_or_else(Value::null);
    state::attach(&call.this(), Connection::new(pdo));
    Ok(())
}

fn db(call: &Call) -> Result<Value> {
    if call.bytes(0) == Some(b"connect") {
        let pdo =
            Class::named("PDO")?.instantiate_named(call.rest(1), call.extra_named().as_ref())?;
        pdo.ensure_array_property(TOKENS);
        globals::set(GLOBAL, pdo.clone())?;
        return Ok(pdo);
    }
    let global = globals::get(GLOBAL);
    if global.is_instance_of("PDO") {
        return run(call, &Connection::new(global), &Value::null());
    }
    match state::find(&global) {
        Some(connection) => run(call, &connection, &global),
        None => Err(Throw::new(
            "LogicException",
            format!(
                "db() needs a PDO in the global $db, which is {}; call db(\"connect\", $dsn, $user, $password) first",
                global.type_name()
            ),
        )),
    }
}

/// `owner` is the `Pharox\Db`, or null.
fn run(call: &Call, connection: &Connection, owner: &Value) -> Result<Value> {
    if call.bytes(0).is_some() {
        return connection.query(call, owner);
    }
    if call.count() > 1 {
        return Err(call.value_error(0, "must not be null when there are other arguments"));
    }
    connection.pdo.ensure_array_property(TOKENS);
    Ok(connection.pdo.clone())
}
