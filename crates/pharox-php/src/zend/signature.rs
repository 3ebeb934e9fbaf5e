//! Turns a PHP declaration into the engine's argument tables, so that each function's signature
//! is written once, the way a stub file would have it:
//!
//! ```text
//! final static name(string $a, ?int $b = null, mixed ...$rest): bool
//! ```
//!
//! `: ~bool` is a tentative return type, and `= UNKNOWN` a default that PHP cannot express.
//!
//! This runs at every start of PHP, so it searches for single characters only.

use super::{ffi, leak_c_string};

#[cfg(php83)]
use ffi::_ZEND_TYPE_LITERAL_NAME_BIT as CLASS_NAME_BIT;
#[cfg(not(php83))]
use ffi::_ZEND_TYPE_NAME_BIT as CLASS_NAME_BIT;

/// Gives the name under which a class in a signature is registered.
pub(super) type Rename = fn(&str) -> &str;

/// Panics on a malformed declaration, which is a bug that any test run shows.
pub(super) fn entry(
    declaration: &str,
    handler: ffi::zif_handler,
    rename: Rename,
) -> ffi::zend_function_entry {
    let (head, rest) = declaration.split_once('(').expect("a parameter list");
    let (parameters, returns) = rest.rsplit_once(')').expect("a closed parameter list");
    let (modifiers, name) = head.rsplit_once(' ').unwrap_or(("", head));
    let parameters: Vec<&str> = parameters.split_terminator(',').collect();
    let required = parameters
        .iter()
        .filter(|text| !text.contains(['=', '.']))
        .count();

    let returns = returns.trim_start_matches([':', ' ']);
    let mut return_type = parse_type(returns.trim_start_matches('~'), rename);
    if returns.starts_with('~') {
        return_type.type_mask |= ffi::_ZEND_IS_TENTATIVE_BIT;
    }
    // The first record is about the function: in place of a name, the required argument count.
    let mut records = Vec::with_capacity(1 + parameters.len());
    records.push(record(
        std::ptr::without_provenance(required),
        return_type,
        None,
    ));
    records.extend(parameters.iter().map(|text| parse_parameter(text, rename)));

    let has = |word| {
        modifiers
            .split_ascii_whitespace()
            .any(|given| given == word)
    };
    let flag = |word, flag| if has(word) { flag } else { 0 };
    let visibility = if has("private") {
        ffi::ZEND_ACC_PRIVATE
    } else {
        ffi::ZEND_ACC_PUBLIC
    };
    let mut entry = ffi::zend_function_entry::end();
    entry.fname = leak_c_string(name);
    entry.handler = handler;
    entry.arg_info = records.leak().as_ptr();
    entry.num_args = parameters.len() as u32;
    entry.flags =
        visibility | flag("static", ffi::ZEND_ACC_STATIC) | flag("final", ffi::ZEND_ACC_FINAL);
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

fn parse_parameter(text: &str, rename: Rename) -> ffi::zend_internal_arg_info {
    let (head, default) = text
        .split_once('=')
        .map_or((text, None), |(head, default)| {
            (head, Some(default.trim_ascii()))
        });
    let (type_text, name) = head.trim_ascii().split_once('$').expect("a parameter name");
    let mut type_ = parse_type(type_text.trim_end_matches(['.', ' ']), rename);
    if type_text.ends_with('.') {
        type_.type_mask |= ffi::_ZEND_IS_VARIADIC_BIT;
    }
    record(
        leak_c_string(name),
        type_,
        default.filter(|text| *text != "UNKNOWN"),
    )
}

fn parse_type(text: &str, rename: Rename) -> ffi::zend_type {
    let mut type_mask = if text.starts_with('?') {
        ffi::MAY_BE_NULL
    } else {
        0
    };
    let mut classes = Vec::new();
    for part in text.trim_start_matches('?').split('|') {
        type_mask |= match part {
            "" => 0,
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
