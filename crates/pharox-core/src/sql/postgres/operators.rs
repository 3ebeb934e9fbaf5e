//! Tells PDO's `??`, which stands for the operator `?`, from a list.

use crate::sql::piece::{Kind, Piece};
use crate::sql::placeholder::Placeholder;
use crate::sql::words;

const LIST: Kind = Kind::Placeholder(Placeholder::List);

/// The keywords that a value can follow.
pub(super) const BEFORE_A_VALUE: &str = "select distinct all any some by returning values in and or not on where having \
    case when then else between symmetric like ilike to escape is from for limit offset using variadic \
    both leading trailing placing row array";

/// An operator stands between two operands, where a list cannot.
pub fn find_operators(pieces: &mut [Piece]) {
    if !pieces.iter().any(|piece| piece.kind == LIST) {
        return;
    }
    let words = words::significant(pieces);
    let lists = (0..words.len()).filter(|&index| words[index].kind == LIST);
    let marks = pieces.iter_mut().filter(|piece| piece.kind == LIST);
    for (index, piece) in lists.zip(marks) {
        if ends_operand(&words[..index]) && words.get(index + 1).is_some_and(starts_operand) {
            piece.kind = Kind::QuestionMark;
        }
    }
}

fn ends_operand(words: &[Piece]) -> bool {
    match words {
        [.., time, zone] if time.is("time") && zone.is("zone") => false,
        [.., last] if last.is_word() => !last.is_one_of(BEFORE_A_VALUE),
        // With `@` it is the operator `@?`.
        [.., last] => last.kind != Kind::Plain || last.is_one_of(") ] @"),
        [] => false,
    }
}

fn starts_operand(word: &Piece) -> bool {
    match word.kind {
        Kind::Plain if word.is_word() => !word.is_one_of("from as"),
        Kind::Plain => word.is_one_of("( | & - #"),
        _ => true,
    }
}
