//! Names in strings.

use mago_syntax::ast::{LiteralString, LiteralStringKind};

use super::edits::{Edits, escaped, range};
use super::names::{text, unrooted};
use crate::rules::{Kind, Rules, is_name};

/// What the place of a string says about it.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// It counts as a class if it has a namespace.
    Unknown,
    Symbol(Kind),
    /// A function's name, or an array of a class and a method.
    Callable,
    /// Never a name, though it may look like one: a date format, say.
    Text,
    /// Given to a function that is chosen while running. The strings in an array there are left alone.
    Dynamic,
    /// Given to `eval`.
    Code,
}

/// The role of an argument of one of PHP's functions.
pub fn argument_role(lower_case_function: &[u8], position: usize) -> Role {
    match (lower_case_function, position) {
        (b"class_alias" | b"is_a" | b"is_subclass_of", 0 | 1)
        | (
            b"class_exists" | b"enum_exists" | b"interface_exists" | b"trait_exists"
            | b"method_exists" | b"property_exists",
            0,
        ) => Role::Symbol(Kind::Class),
        (b"method_exists" | b"property_exists", _) => Role::Text,
        (b"function_exists", 0) => Role::Symbol(Kind::Function),
        (b"define" | b"defined" | b"constant", 0) => Role::Symbol(Kind::Constant),
        (
            b"call_user_func" | b"call_user_func_array" | b"is_callable" | b"spl_autoload_register",
            0,
        ) => Role::Callable,
        (
            b"date"
            | b"gmdate"
            | b"date_create"
            | b"date_create_immutable"
            | b"date_create_from_format"
            | b"date_create_immutable_from_format"
            | b"date_parse_from_format",
            _,
        ) => Role::Text,
        _ => Role::Unknown,
    }
}

/// The role of a named argument, given that of the function's first parameter.
pub fn named_role(parameter: &[u8], first: Role) -> Role {
    match parameter {
        b"class" | b"alias" | b"object_or_class" | b"enum" | b"interface" | b"trait"
        | b"function" | b"callback" | b"constant_name" | b"name" | b"format" | b"datetime" => first,
        _ => Role::Unknown,
    }
}

pub fn prefix(rules: &Rules, string: &LiteralString, role: Role, edits: &mut Edits) {
    let Some(quote) = string.raw.iter().position(|byte| b"'\"".contains(byte)) else {
        return;
    };
    let inside = string
        .raw
        .get(quote + 1..string.raw.len() - 1)
        .unwrap_or_default();
    if role == Role::Unknown && !inside.contains(&b'\\') {
        return;
    }
    let Some(value) = plain_value(inside, string.kind == LiteralStringKind::DoubleQuoted) else {
        return;
    };
    let Some((kind, name)) = symbol(unrooted(&value), role) else {
        return;
    };
    let name = text(name);
    let start = range(string.span).start + quote + 1;
    let root = start..start + inside.iter().take_while(|&&byte| byte == b'\\').count();
    if !rules.keeps(kind, &name) {
        edits.replace(root, &[&escaped(rules.prefix().as_bytes()), b"\\\\"]);
    } else if rules.is_prefixed(&name) {
        // Strings that name one prefixed symbol are all spelled alike, so that they compare equal.
        let old = name[rules.prefix().len()..].trim_start_matches('\\');
        if !old.contains('\\') || !rules.excludes(kind, old) {
            edits.replace(root, &[]);
        }
    }
}

fn symbol(value: &[u8], role: Role) -> Option<(Kind, &[u8])> {
    let class_of_member = memchr::memmem::find(value, b"::").filter(|at| is_name(&value[at + 2..]));
    let (kind, name) = match (role, class_of_member) {
        (Role::Symbol(Kind::Constant) | Role::Callable, Some(end)) => (Kind::Class, &value[..end]),
        (Role::Symbol(kind), _) => (kind, value),
        (Role::Callable, _) => (Kind::Function, value),
        (Role::Unknown, _) if value.contains(&b'\\') => (Kind::Class, value),
        _ => return None,
    };
    (is_name(name) && !(kind == Kind::Class && is_relative_class(name))).then_some((kind, name))
}

pub fn is_relative_class(name: &[u8]) -> bool {
    [&b"self"[..], b"static", b"parent"]
        .iter()
        .any(|word| name.eq_ignore_ascii_case(word))
}

/// The value of a string whose only escape is the doubled backslash. No other can be part of a name.
fn plain_value(inside: &[u8], double_quoted: bool) -> Option<Vec<u8>> {
    let mut value = Vec::with_capacity(inside.len());
    let mut rest = inside;
    while let [byte, after @ ..] = rest {
        value.push(*byte);
        rest = match (byte, after) {
            (b'\\', [b'\\', after @ ..]) => after,
            (b'\\', [b'n' | b'r' | b't' | b'v' | b'e' | b'f', ..]) if double_quoted => return None,
            (b'\\', [b'x', digit, ..]) if double_quoted && digit.is_ascii_hexdigit() => {
                return None;
            }
            _ => after,
        };
    }
    Some(value)
}
