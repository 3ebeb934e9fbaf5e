//! Global variables, and code that runs apart from the calling script's variables.

use ext_php_rs::types::Zval;

use crate::boundary::engine;
use crate::{Result, Throw, Value, executor, ffi};

/// Where the variable is stored. It may be unset.
fn slot(name: &str) -> Option<*mut Zval> {
    // SAFETY: a variable that the main script names is an indirection to that script's frame.
    unsafe {
        let table = &raw const (*executor()).symbol_table;
        let slot = ffi::zend_hash_str_find(table, name.as_ptr().cast(), name.len());
        let is_indirect = slot.as_ref()?.is_indirect();
        Some(if is_indirect { (*slot).value.zv } else { slot })
    }
}

/// `$GLOBALS[$name] ?? null`.
pub fn get(name: &str) -> Value {
    slot(name)
        // SAFETY: the slot is live, and its type is an integer.
        .filter(|&slot| u32::from(unsafe { (*slot).u1.v.type_ }) != ffi::IS_UNDEF)
        // SAFETY: the value is copied at once.
        .map_or_else(Value::null, |slot| unsafe { Value::borrow(slot) }.clone())
}

/// `$GLOBALS[$name] = $value`, left to PHP, which knows about references and their types.
pub fn set(name: &str, value: Value) -> Result<()> {
    let assign = evaluate("static function ($name, $value) { $GLOBALS[$name] = $value; }")?;
    assign.call(&[name.into(), value]).map(drop)
}

/// The value of a PHP expression.
pub fn evaluate(expression: &'static str) -> Result<Value> {
    Throw::check()?;
    let mut result = Value::null();
    // SAFETY: the engine copies the code, and fills the slot.
    engine(|| unsafe {
        let code = expression.as_ptr().cast();
        ffi::zend_eval_stringl(
            code,
            expression.len(),
            result.as_mut_ptr(),
            c"Pharox".as_ptr(),
        )
    });
    Throw::check().map(|()| result)
}
