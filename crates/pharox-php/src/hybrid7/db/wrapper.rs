//! `Pharox\Db`.

use std::rc::Rc;

use pharox_zend::{Call, Function, Result, Value, state};

use super::connection::Connection;
use super::pdo::checked_call;
use super::properties::TOKENS;
use super::{any_of, transaction};
use crate::hybrid7::class::register_class;

pub fn register() {
    let methods = [
        Function::new("__construct(PDO $pdo)", |call| {
            state::attach(&call.this(), Connection::new(first_argument(call)));
            Ok(())
        }),
        Function::new(
            "__invoke(?string $sql = null, mixed ...$arguments): Pharox\\Result|PDO",
            invoke,
        ),
        Function::new(
            "query(string $sql, mixed ...$arguments): Pharox\\Result",
            invoke,
        ),
        Function::new("expand(string $sql, mixed ...$arguments): array", |call| {
            connection(call)?.describe(call, &call.this())
        }),
        Function::new("static anyOf(array $values): Pharox\\AnyOf", |call| {
            any_of::new(first_argument(call))
        }),
        // Tentative return types, since a subclass may have methods of these names already.
        Function::new("transaction(callable $callback): ~mixed", |call| {
            let (connection, callback) = (connection(call)?, first_argument(call));
            transaction::run(&connection.pdo, connection.dialect()?, || {
                callback.call(&[call.this()])
            })
        }),
        Function::new("beginTransaction(): ~bool", |call| {
            pass_on(call, "begintransaction")
        }),
        Function::new("commit(): ~bool", |call| pass_on(call, "commit")),
        Function::new("rollBack(): ~bool", |call| pass_on(call, "rollback")),
        Function::new("inTransaction(): ~bool", |call| {
            connection(call)?.pdo.call_method("intransaction", &[])
        }),
        Function::new("lastInsertId(?string $name = null): ~string", |call| {
            pass_on(call, "lastinsertid")
        }),
    ];
    register_class("Pharox\\Db", &[], &methods).declare_array_property(TOKENS);
}

fn connection(call: &Call) -> Result<Rc<Connection>> {
    state::of(&call.this())
}

fn first_argument(call: &Call) -> Value {
    call.value(0).cloned().into()
}

fn invoke(call: &Call) -> Result<Value> {
    connection(call)?.invoke(call, &call.this())
}

fn pass_on(call: &Call, lower_case_name: &str) -> Result<Value> {
    checked_call(&connection(call)?.pdo, lower_case_name, call.rest(0))
}
