//! What a question mark or a colon starts.

use super::piece::{Kind, is_name_byte, is_word_byte, span};
use super::placeholder::Placeholder;

pub(super) fn question_mark(after: &[u8]) -> (Kind, usize) {
    match after {
        [b'?', ..] => (Kind::Placeholder(Placeholder::List), 2),
        [b'0'..=b'9', ..] => (Kind::Foreign, 1 + span(after, |byte| byte.is_ascii_digit())),
        // A cast, or an array slice.
        [b':', b':' | b'?' | b'0'..=b'9', ..] => (Kind::Placeholder(Placeholder::Value), 1),
        [b':', ..] => (Kind::Placeholder(Placeholder::Names), 2),
        _ => (Kind::Placeholder(Placeholder::Value), 1),
    }
}

pub(super) fn colon(before: &[u8], after: &[u8]) -> (Kind, usize) {
    let ends_operand = |byte: &u8| is_word_byte(*byte) || b")]'\"?".contains(byte);
    // As in the slice `a[low:high]`, or the label `again:LOOP`.
    let is_infix = before.last().is_some_and(ends_operand);
    let placeholder = match after {
        [b':', rest @ ..] if is_cast(is_infix, before, rest) => return (Kind::Plain, 2),
        [b':', ..] => Placeholder::NamedList,
        [b'=', ..] => return (Kind::Plain, 2),
        [b'&', ..] => Placeholder::All,
        [b'|', ..] => Placeholder::Any,
        [b',', ..] => Placeholder::Assignments,
        [b'*', ..] => Placeholder::Alternatives,
        [b'?', ..] if !is_infix => Placeholder::Names,
        [b'0'..=b'9', ..] if before.ends_with(b"[") => return (Kind::Plain, 1),
        [next, ..] if is_name_byte(*next) && !is_infix => {
            return (Kind::Named, 1 + span(after, is_name_byte));
        }
        _ => return (Kind::Plain, 1),
    };
    (Kind::Placeholder(placeholder), 2)
}

/// `x::int`, `x ::int` and `x :: int` are casts; `(::)` and `SELECT :: FROM` are not.
fn is_cast(is_infix: bool, before: &[u8], after: &[u8]) -> bool {
    let starts_type = |text: &[u8]| {
        text.first()
            .is_some_and(|&byte| is_word_byte(byte) || byte == b'"')
    };
    if starts_type(after) {
        return true;
    }
    let before = before.trim_ascii_end();
    let word_length = before
        .iter()
        .rev()
        .take_while(|&&byte| is_word_byte(byte))
        .count();
    let word = &before[before.len() - word_length..];
    let starts_list = ["select", "distinct", "all", "returning", "by"]
        .iter()
        .any(|keyword| word.eq_ignore_ascii_case(keyword.as_bytes()));
    let follows_operand = is_infix || !matches!(before.last(), None | Some(b'(' | b'[' | b','));
    follows_operand && !starts_list && starts_type(after.trim_ascii_start())
}
