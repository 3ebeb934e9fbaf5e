//! Runs something so that all of it takes effect, or none.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use pharox_core::sql::Dialect;

use super::pdo::{checked_call, exec};
use crate::zend::{Result, Throw, Value};

/// In a transaction, or under a savepoint if one is open.
pub fn run<T>(pdo: &Value, dialect: Dialect, body: impl FnOnce() -> Result<T>) -> Result<T> {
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
