//! `PDOStatement` methods on a result. Reading `->column` fetches a row ahead, which the fetch
//! methods must still return.

use pharox_core::name::lossy;

use super::cursor::{Cursor, FETCH_ASSOC};
use super::hydrate::Hydrator;
use crate::zend::{Array, Call, Result, Throw, Value, call_function};

const FETCH_DEFAULT: i64 = 0;
const FETCH_NUM: i64 = 3;
const FETCH_BOTH: i64 = 4;
const FETCH_OBJ: i64 = 5;
const FETCH_COLUMN: i64 = 7;

pub fn call(call: &Call, cursor: &Cursor) -> Result<Value> {
    let (name, none) = (call.string(0)?, Value::null());
    let arguments = call.value(1).unwrap_or(&none);
    let method = lossy(name).to_ascii_lowercase();
    if !call_function("method_exists", &[cursor.statement.clone(), name.into()])?.is_truthy() {
        let message = format!("Call to undefined method Pharox\\Result::{}()", lossy(name));
        return Err(Throw::new("Error", message));
    }
    let forward = || {
        let callable = Array::from_iter([cursor.statement.clone(), name.into()]);
        call_function(
            "call_user_func_array",
            &[callable.into(), arguments.clone()],
        )
    };
    match &method[..] {
        "fetch" | "fetchall" | "fetchcolumn" | "fetchobject" => {
            cursor.resume()?;
            let Some(row) = cursor.waiting_row() else {
                let result = forward()?;
                if result.as_bool() != Some(false) && (method != "fetchall" || result.count() > 0) {
                    cursor.note_direct_fetch();
                }
                return Ok(result);
            };
            let first = reshape(cursor, &row, &method, arguments)?.ok_or_else(|| {
                let message = "cannot return the row that was read ahead in this fetch mode; call it before reading a column";
                Throw::new("LogicException", format!("{}() {message}", lossy(name)))
            })?;
            let rest = (method == "fetchall").then(forward).transpose()?;
            cursor.advance()?;
            Ok(match rest {
                Some(rest) => {
                    Array::from_iter([first].into_iter().chain(rest.pairs().map(|(_, row)| row)))
                        .into()
                }
                None => first,
            })
        }
        "getiterator" => Ok(call.this()),
        "execute" | "nextrowset" => forward().inspect(|_| cursor.restart()),
        "setfetchmode" => forward().inspect(|_| {
            // A mode that takes further arguments is not one that `reshape` can follow.
            let mode = arguments.pairs().next().and_then(|(_, mode)| mode.as_int());
            cursor
                .fetch_mode
                .set(mode.filter(|_| arguments.count() == 1).or(Some(-1)));
        }),
        _ => forward(),
    }
}

/// The row as `method` would have returned it. `None` if that cannot be told from its columns.
fn reshape(cursor: &Cursor, row: &Value, method: &str, arguments: &Value) -> Result<Option<Value>> {
    let numbers: Option<Vec<i64>> = arguments.pairs().map(|(_, value)| value.as_int()).collect();
    let (mode, column) = match (method, numbers.as_deref()) {
        ("fetchobject", Some([])) => (FETCH_OBJ, 0),
        ("fetchcolumn", Some([])) => (FETCH_COLUMN, 0),
        ("fetchcolumn", Some(&[column])) | ("fetchall", Some(&[FETCH_COLUMN, column])) => {
            (FETCH_COLUMN, column)
        }
        ("fetch" | "fetchall", Some([] | [FETCH_DEFAULT])) => (cursor.default_fetch_mode()?, 0),
        ("fetch" | "fetchall", Some(&[mode])) => (mode, 0),
        _ => return Ok(None),
    };
    // Columns of the same name have become one.
    let is_whole =
        cursor.statement.call_method("columncount", &[])?.as_int() == Some(row.count() as i64);
    let mut values = row.pairs().map(|(_, value)| value);
    Ok(match mode {
        FETCH_ASSOC => Some(row.clone()),
        FETCH_OBJ => Some(Hydrator::for_class(b"stdClass")?.build(row.clone())?),
        FETCH_NUM if is_whole => Some(Array::from_iter(values).into()),
        FETCH_COLUMN if is_whole => values.nth(column as usize),
        FETCH_BOTH if is_whole => {
            let mut both = Array::default();
            for (index, (name, value)) in row.pairs().enumerate() {
                both.set(name.cast_to_bytes()?, value.clone());
                both.set(index.to_string(), value);
            }
            Some(both.into())
        }
        _ => None,
    })
}
