//! `PDOStatement` methods on a result. They answer as if no row had been read ahead.

use pharox_core::name::lossy;
use pharox_zend::{Array, Call, Result, Throw, Value, call_function};

use super::cursor::Cursor;
use super::fetch_mode::{FetchMode, unsupported};
use super::pdo::{self, ATTR_DEFAULT_FETCH_MODE, check_for_error};
use super::rowset::{self, Row};

pub fn call(call: &Call, cursor: &Cursor) -> Result<Value> {
    let (name, arguments) = (call.string(0)?, Value::from(call.value(1).cloned()));
    let (method, rows) = (lossy(name).to_ascii_lowercase(), &cursor.rows);
    if !call_function("method_exists", &[rows.statement.clone(), name.into()])?.is_truthy() {
        let message = format!("Call to undefined method Pharox\\Result::{}()", lossy(name));
        return Err(Throw::new("Error", message));
    }
    let forward = || {
        let callable = Array::from_iter([rows.statement.clone(), name.into()]);
        call_function(
            "call_user_func_array",
            &[callable.into(), arguments.clone()],
        )
    };
    match (&method[..], rows.summary()) {
        ("fetch" | "fetchall" | "fetchcolumn" | "fetchobject", _) => {
            cursor.resume()?;
            if cursor.has_read_ahead() {
                return fetch_from_memory(cursor, &method, &arguments);
            }
            let result = forward()?;
            let count = match result.as_bool() {
                Some(false) => Some(0),
                _ if method != "fetchall" => Some(1),
                _ if mode_of(cursor, &method, &arguments)?.merges_rows()? => None,
                _ => Some(result.count()),
            };
            cursor.note_direct_fetch(count);
            if count == Some(0) || method == "fetchall" {
                check_for_error(&rows.statement)?;
            }
            Ok(result)
        }
        ("getiterator", _) => Ok(call.this()),
        ("execute", _) => rows.execute_again(forward).inspect(|_| cursor.restart()),
        ("nextrowset", _) => rows.next_rowset(forward).inspect(|_| cursor.restart()),
        ("closecursor", _) => forward().inspect(|_| rows.discard()),
        ("setfetchmode", _) => {
            forward().inspect(|_| drop(cursor.fetch_mode.replace(Some(arguments.clone()))))
        }
        ("rowcount", Some(summary)) => Ok(summary.row_count.into()),
        ("columncount", Some(summary)) => Ok(summary.column_count.into()),
        ("getcolumnmeta", Some(summary)) if !summary.columns.is_empty() => {
            let index = arguments
                .pairs()
                .next()
                .and_then(|(_, index)| index.as_int());
            let column = index.and_then(|index| summary.columns.get(usize::try_from(index).ok()?));
            Ok(column.cloned().unwrap_or_else(|| false.into()))
        }
        _ => forward(),
    }
}

fn mode_of(cursor: &Cursor, method: &str, arguments: &Value) -> Result<FetchMode> {
    FetchMode::of_call(method, arguments, &|| match cursor.fetch_mode.get() {
        Some(arguments) => Ok(arguments),
        None => {
            Ok(Array::from_iter([pdo::attribute(&cursor.pdo, ATTR_DEFAULT_FETCH_MODE)?]).into())
        }
    })
}

/// No row is used up if the mode is refused.
fn fetch_from_memory(cursor: &Cursor, method: &str, arguments: &Value) -> Result<Value> {
    let mode = mode_of(cursor, method, arguments)?;
    let column_count = match cursor.rows.summary() {
        Some(summary) => summary.column_count,
        None => rowset::number(&cursor.rows.statement, "columncount")?,
    };
    // In a row that `->column` fetched, columns of the same name have become one.
    let check = |row: &Row| {
        let is_usable = mode.goes_by_name() || row.columns().len() as i64 == column_count;
        is_usable.then_some(()).ok_or_else(unsupported)
    };
    if method != "fetchall" {
        let Some(row) = cursor.peek()? else {
            return Ok(false.into());
        };
        check(&row)?;
        let shaped = mode.shape(&row)?;
        return cursor.advance().map(|()| shaped);
    }
    let rows = cursor.peek_all()?;
    rows.first().map(check).transpose()?;
    let shaped = mode.shape_all(&rows)?;
    rows.iter().try_for_each(|_| cursor.advance())?;
    Ok(shaped)
}
