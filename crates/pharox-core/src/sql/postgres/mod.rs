//! PostgreSQL has `?` as an operator, and gives each parameter one type by where it stands.

mod operators;
mod place;
mod repeats;
mod whole_floats;

pub(super) use operators::find_operators;

use super::draft::Draft;
use super::{Argument, Syntax, words};

/// Returns the index of each mark that is to share a parameter, and of the mark that has it.
pub(super) fn settle_types<A: Argument>(
    draft: &mut Draft<A>,
    syntax: Syntax,
) -> Vec<(usize, usize)> {
    let marks = &mut draft.marks;
    if !marks.iter().any(|mark| mark.whole_float.is_some()) && !repeats::has_any(marks) {
        return Vec::new();
    }
    let words = words::of(&draft.sql, syntax);
    let Some(places) = place::of_marks(&words, marks) else {
        return Vec::new();
    };
    let casts = whole_floats::make_integers(marks, &places);
    let is_grouped = words.iter().any(|word| word.is_one_of("group distinct"));
    let repeats = repeats::find(marks, &places, is_grouped);
    for (at, cast) in casts {
        draft.sql[at..at + cast.len()].copy_from_slice(cast.as_bytes());
    }
    repeats
}
