//! Turns a PHP declaration into the engine's argument tables, so that each function's signature
//! is written once, the way a stub file would have it:
//!
//! ```text
//! final static name(string $a, ?int $b = null, mixed ...$rest): bool
//! ```
//!
//! `: ~bool` is a tentative return type, and `= UNKNOWN` a default that PHP cannot express.

use crate::{ffi, leak_c_string};

#[cfg(php83)]
use ffi::_ZEND_TYPE_LITERAL_NAME_BIT as CLASS_NAME_BIT;
#[cfg(not(php83))]
use ffi::_ZEND_TYPE_NAME_BIT as CLASS_NAME_BIT;

/// Gives the name under which a class in a signature is registered.
pub type Rename = fn(&str) -> &str;

/// Panics on a malformed declaration, which is a bug that any test run shows.
pub(crate) fn entry(
    declaration: &str,
    handler: ffi::zif_handler,
    rename: Rename,
) -> ffi::zend_function_entry {
    let (head, rest) = declaration.split_once('(').expect("a parameter list");
    let (parameters, returns) = rest.split_once(')').expect("a closed parameter list");

    let returns = returns.trim_start_matches([':', ' ']);
    let mut return_type = parse_type(returns.trim_start_matches('~'), rename);
    if returns.starts_with('~') {
        return_type.type_mask |= ffi::_ZEND_IS_TENTATIVE_BIT;
    }
    // The first record is about the function: in place of a name, the required argument count.
    let mut records = vec![record(std::ptr::null(), return_type, None)];
    let mut required = 0;
    for text in parameters.split_terminator(',') {
        let (parameter, is_required) = parse_parameter(text, rename);
        records.push(parameter);
        required += usize::from(is_required);
    }
    records[0].name = std::ptr::without_provenance(required);

    let mut entry = ffi::zend_function_entry::end();
    let mut flags = ffi::ZEND_ACC_PUBLIC;
    for word in head.split_terminator(' ') {
        match word {
            "private" => flags ^= ffi::ZEND_ACC_PUBLIC | ffi::ZEND_ACC_PRIVATE,
            "static" => flags |= ffi::ZEND_ACC_STATIC,
            "final" => flags |= ffi::ZEND_ACC_FINAL,
            name => entry.fname = leak_c_string(name),
        }
    }
    entry.flags = flags as _;
    entry.handler = handler;
    entry.num_args = records.len() as u32 - 1;
    entry.arg_info = records.leak().as_ptr();
    entry
}

fn record(
    name: *const std::ffi::c_char,
    type_: ffi::zend_type,
    default: Option<&str>,
) -> ffi::zend_internal_arg_info {
    ffi::zend_internal_arg_info {
        name,
        type_,
        default_value: default.map_or(std::ptr::null(), leak_c_string),
    }
}

/// Also tells whether the parameter is required.
fn parse_parameter(text: &str, rename: Rename) -> (ffi::zend_internal_arg_info, bool) {
    let (type_text, rest) = text
        .trim_ascii_start()
        .split_once('$')
        .expect("a parameter name");
    let (name, default) = rest
        .split_once(' ')
        .map_or((rest, None), |(name, default)| {
            (name, default.strip_prefix("= "))
        });
    let mut type_ = parse_type(type_text.trim_end_matches(['.', ' ']), rename);
    let is_variadic = type_text.ends_with('.');
    if is_variadic {
        type_.type_mask |= ffi::_ZEND_IS_VARIADIC_BIT;
    }
    let shown_default = default.filter(|text| *text != "UNKNOWN");
    (
        record(leak_c_string(name), type_, shown_default),
        default.is_none() && !is_variadic,
    )
}

fn parse_type(text: &str, rename: Rename) -> ffi::zend_type {
    let mut type_mask = if text.starts_with('?') {
        ffi::MAY_BE_NULL
    } else {
        0
    };
    let mut classes = Vec::new();
    for part in text.trim_start_matches('?').split_terminator('|') {
        type_mask |= match part {
            "array" => ffi::MAY_BE_ARRAY,
            "bool" => ffi::MAY_BE_BOOL,
            "callable" => ffi::MAY_BE_CALLABLE,
            "false" => ffi::MAY_BE_FALSE,
            "float" => ffi::MAY_BE_DOUBLE,
            "int" => ffi::MAY_BE_LONG,
            "mixed" => ffi::MAY_BE_ANY,
            "null" => ffi::MAY_BE_NULL,
            "object" => ffi::MAY_BE_OBJECT,
            "static" => ffi::MAY_BE_STATIC,
            "string" => ffi::MAY_BE_STRING,
            "true" => ffi::MAY_BE_TRUE,
            "void" => ffi::MAY_BE_VOID,
            class => {
                classes.push(rename(class));
                CLASS_NAME_BIT
            }
        };
    }
    let ptr = if classes.is_empty() {
        std::ptr::null()
    } else {
        leak_c_string(&classes.join("|"))
    };
    ffi::zend_type {
        ptr: ptr.cast_mut().cast(),
        type_mask,
    }
}
