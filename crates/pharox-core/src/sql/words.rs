//! SQL word by word, for the few decisions that depend on its grammar.

use super::piece::{Kind, Piece, is_word_byte};
use super::{Syntax, lexer};

/// The words and signs of `sql`, without blanks and comments. None if a quote is left open.
pub(super) fn of(sql: &[u8], syntax: Syntax) -> Vec<Piece<'_>> {
    significant(&lexer::pieces(sql, syntax).unwrap_or_default())
}

pub(super) fn significant<'a>(pieces: &[Piece<'a>]) -> Vec<Piece<'a>> {
    let mut words = split(pieces);
    words.retain(|word| !word.is_blank());
    words
}

/// The same pieces, with plain text cut into words and single other bytes.
pub(super) fn split<'a>(pieces: &[Piece<'a>]) -> Vec<Piece<'a>> {
    let mut words = Vec::new();
    for piece in pieces {
        let mut offset = piece.offset;
        let joins = |a: &u8, b: &u8| {
            piece.kind != Kind::Plain || (is_word_byte(*a) && is_word_byte(*b)) || *a == b':'
        };
        for text in piece.text.chunk_by(joins) {
            words.push(Piece {
                text,
                offset,
                ..*piece
            });
            offset += text.len();
        }
    }
    words
}

/// From the last word back to the bracket that is still open, without what closed brackets hold.
pub(super) fn back_to_bracket<'a, 'b>(
    words: &'a [Piece<'b>],
) -> impl Iterator<Item = &'a Piece<'b>> {
    let depths = words.iter().rev().scan(0usize, |depth, word| {
        match word.text {
            b")" | b"]" => *depth += 1,
            b"(" | b"[" => *depth = depth.checked_sub(1)?,
            _ => {}
        }
        Some((*depth, word))
    });
    depths.filter_map(|(depth, word)| (depth == 0).then_some(word))
}

/// Whether the letters are anywhere in `sql`, which is cheaper to tell than whether the word is.
pub(super) fn may_have(sql: &[u8], lower_case_word: &str) -> bool {
    let word = lower_case_word.as_bytes();
    memchr::memchr2_iter(word[0], word[0].to_ascii_uppercase(), sql)
        .any(|at| starts_with(&sql[at..], lower_case_word))
}

pub(super) fn starts_with(sql: &[u8], letters: &str) -> bool {
    sql.get(..letters.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(letters.as_bytes()))
}
