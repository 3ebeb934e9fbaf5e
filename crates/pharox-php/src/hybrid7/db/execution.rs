//! Prepares, binds and executes expanded statements.

use pharox_core::sql::{Completion, Dialect, Parameter, Statement};
use pharox_zend::{Result, Throw, Value};

use super::argument::Operand;
use super::binding::Binder;
use super::pdo::{self, ATTR_EMULATE_PREPARES, checked_call};
use super::rows::Rows;
use super::rowset::Rowset;
use super::transaction;

/// For SQL that needs no expansion.
pub fn run_plain(pdo: &Value, sql: &Value, values: &[Operand]) -> Result<Rows> {
    let statement = checked_call(pdo, "prepare", std::slice::from_ref(sql))?;
    let parameters = values
        .iter()
        .cloned()
        .map(|value| Parameter { name: None, value });
    Binder::default().execute(&statement, parameters)?;
    Ok(Rows::new(statement, Completion::Lazy))
}

pub fn run(pdo: &Value, dialect: Dialect, statement: Statement<Operand>) -> Result<Rows> {
    let mut binder = Binder::default();
    let sql = Value::from(statement.sql);
    let is_too_long = dialect
        .max_parameters()
        .is_some_and(|most| statement.parameters.len() > most);
    let prepared = if is_too_long && can_emulate(pdo, dialect)? {
        // In quotes, they take their type from where they stand, as parameters do.
        binder.quotes_integers = dialect == Dialect::Postgres;
        prepare_emulated(pdo, sql)?
    } else {
        checked_call(pdo, "prepare", &[sql])?
    };
    binder.execute(&prepared, statement.parameters.into_iter())?;
    let rows = Rows::new(prepared, statement.completion);
    rows.complete()?;
    Ok(rows)
}

/// Runs all of the statements of one insert, or none.
pub fn run_batches(
    pdo: &Value,
    dialect: Dialect,
    batches: Vec<Statement<Operand>>,
) -> Result<Rows> {
    // PDO does not know of a transaction that is open in these ways.
    let takes_savepoint = dialect == Dialect::Sqlite
        || (dialect == Dialect::MySql && pdo::select(pdo, "SELECT @@autocommit")? == b"0");
    let insert = || {
        let (mut binder, mut rowsets) = (Binder::default(), Vec::new());
        let (mut sql, mut prepared) = (Vec::new(), Value::null());
        for batch in batches {
            if batch.sql != sql {
                prepared = checked_call(pdo, "prepare", &[batch.sql.as_slice().into()])?;
                sql = batch.sql;
            }
            binder.execute(&prepared, batch.parameters.into_iter())?;
            rowsets.push(Rowset::read(&prepared)?);
        }
        Ok(Rows::of_batches(prepared, rowsets))
    };
    if takes_savepoint {
        transaction::with_savepoint(pdo, insert)
    } else {
        transaction::run(pdo, dialect, insert)
    }
}

/// Whether the driver could write the values into the SQL, safely, and does not do so already.
fn can_emulate(pdo: &Value, dialect: Dialect) -> Result<bool> {
    let is_native = || Ok(!pdo::attribute(pdo, ATTR_EMULATE_PREPARES)?.is_truthy());
    match dialect {
        Dialect::Postgres => is_native(),
        Dialect::MySql if is_native()? => {
            // The driver's quoting has not noticed a `SET NAMES gbk`.
            let charset = pdo::select(pdo, "SELECT @@character_set_client")?;
            Ok(["utf8", "latin", "ascii"]
                .iter()
                .any(|safe| charset.starts_with(safe.as_bytes())))
        }
        _ => Ok(false),
    }
}

/// MySQL's driver has the setting only for the whole connection.
fn prepare_emulated(pdo: &Value, sql: Value) -> Result<Value> {
    pdo::set_attribute(pdo, ATTR_EMULATE_PREPARES, true.into())?;
    let prepared = checked_call(pdo, "prepare", &[sql]);
    Throw::quietly(|| pdo::set_attribute(pdo, ATTR_EMULATE_PREPARES, false.into()));
    prepared
}
