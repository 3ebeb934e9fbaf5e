//! Runs something so that all of it takes effect, or none.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use pharox_core::sql::Dialect;
use pharox_zend::{Result, Throw, Value};

use super::pdo::{ATTR_AUTOCOMMIT, ATTR_DRIVER_NAME, attribute, checked_call, exec, set_attribute};

/// In a transaction, or under a savepoint if one is open.
pub fn run<T>(pdo: &Value, dialect: Dialect, body: impl FnOnce() -> Result<T>) -> Result<T> {
    if dialect != Dialect::Standard || !commits_each_statement(pdo)? {
        return begin_and_end(pdo, dialect, body);
    }
    set_attribute(pdo, ATTR_AUTOCOMMIT, false.into())?;
    let result = begin_and_end(pdo, dialect, body);
    Throw::quietly(|| set_attribute(pdo, ATTR_AUTOCOMMIT, true.into()));
    result
}

/// Before PHP 8.4, Firebird's driver does so even inside a transaction, until it is told not to.
fn commits_each_statement(pdo: &Value) -> Result<bool> {
    Ok(!cfg!(php84)
        && attribute(pdo, ATTR_DRIVER_NAME)?.as_bytes() == Some(b"firebird")
        && is_autocommit(pdo))
}

/// A driver may not have the attribute.
fn is_autocommit(pdo: &Value) -> bool {
    let mut flag = Value::null();
    Throw::quietly(|| attribute(pdo, ATTR_AUTOCOMMIT).map(|value| flag = value));
    flag.is_truthy()
}

fn begin_and_end<T>(pdo: &Value, dialect: Dialect, body: impl FnOnce() -> Result<T>) -> Result<T> {
    let call = |method| checked_call(pdo, method, &[]).map(drop);
    if pdo.call_method("intransaction", &[])?.is_truthy() {
        return with_savepoint(pdo, body);
    }
    if dialect != Dialect::Sqlite {
        call("begintransaction")?;
    } else if !Throw::quietly(|| call("begintransaction")) {
        // SQLite's driver may not know of a transaction that SQL began.
        return with_savepoint(pdo, body);
    }
    let commit = || {
        if dialect == Dialect::Postgres {
            // After an error that was caught, this fails, but a commit would silently roll back.
            exec(pdo, "SELECT 1")?;
        }
        call("commit")
    };
    body()
        .and_then(|result| commit().map(|()| result))
        .inspect_err(|_| {
            if !Throw::quietly(|| call("rollback")) && dialect == Dialect::Sqlite {
                // SQLite has rolled back by itself. PDO believes so only after a rollback of its own.
                Throw::quietly(|| exec(pdo, "BEGIN").and_then(|()| call("rollback")));
            }
        })
}

pub fn with_savepoint<T>(pdo: &Value, body: impl FnOnce() -> Result<T>) -> Result<T> {
    // MySQL would replace an outer savepoint of the same name.
    static COUNT: AtomicU64 = AtomicU64::new(0);
    let savepoint = format!("SAVEPOINT pharox_{}", COUNT.fetch_add(1, Relaxed));
    let release = || exec(pdo, &format!("RELEASE {savepoint}"));
    exec(pdo, &savepoint)?;
    body()
        .and_then(|result| release().map(|()| result))
        .inspect_err(|_| {
            Throw::quietly(|| {
                exec(pdo, &format!("ROLLBACK TO {savepoint}")).and_then(|()| release())
            });
        })
}
