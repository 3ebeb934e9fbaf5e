//! A `:name` that is used twice is one parameter, as in PDO, so that a use with no type of its own
//! has that of another. A use that has its own stays apart: the two types may differ.

use std::collections::{HashMap, HashSet};

use super::place::Place;
use crate::sql::draft::{Mark, Origin};
use crate::sql::piece::Kind;
use crate::sql::{Argument, Shape};

const COMPARISON: &str = "= < > like ilike limit offset";

fn name_of<A>(mark: &Mark<A>) -> Option<(Origin, &[u8])> {
    Some((mark.origin?, mark.parameter.as_ref()?.name.as_deref()?))
}

pub(super) fn has_any<A>(marks: &[Mark<A>]) -> bool {
    let mut seen = HashSet::new();
    marks
        .iter()
        .filter_map(name_of)
        .any(|name| !seen.insert(name))
}

/// With `is_grouped`, an expression that is written twice must have the same parameters twice.
pub(super) fn find<A: Argument>(
    marks: &[Mark<A>],
    places: &[Place],
    is_grouped: bool,
) -> Vec<(usize, usize)> {
    let uses = marks
        .iter()
        .zip(places)
        .enumerate()
        .filter_map(|(index, (mark, place))| {
            // A float is spelled by where it stands.
            let text = match mark.parameter.as_ref()?.value.shape() {
                Shape::Text(text) => text,
                _ => b"",
            };
            Some((index, (name_of(mark)?, text), type_source(place)))
        });
    let (typed, untyped): (Vec<_>, Vec<_>) = uses.partition(|(_, _, source)| source.is_some());
    let (mut by_name, mut by_source, mut repeats) = (HashMap::new(), HashMap::new(), Vec::new());
    for (index, name, source) in typed.into_iter().chain(untyped) {
        let first = *by_name.entry(name).or_insert(index);
        let original = match source {
            None => first,
            Some(Source::Word(word)) if is_grouped => {
                *by_source.entry((name, word)).or_insert(index)
            }
            Some(_) => index,
        };
        repeats.extend((original != index).then_some((index, original)));
    }
    repeats.sort_unstable();
    repeats
}

/// What gives a parameter its type.
enum Source<'a> {
    /// The end of what it is compared to, or the type that it is cast to.
    Word(&'a [u8]),
    Column,
}

fn type_source<'a>(place: &Place<'a>) -> Option<Source<'a>> {
    let owner = place.bracket(0).map(|bracket| bracket.owner);
    let is_in = |keyword| owner.is_some_and(|owner| owner.is(keyword));
    let is_whole_item = place.has(-1, "( ,") && place.has(1, ") ,");
    let ends_at = |distance| {
        place
            .word(distance)
            .is_none_or(|word| word.is_word() || word.is_one_of("( ) , ;"))
    };
    let operand = |step: isize| {
        let mut words = (1..4).filter_map(|count| place.word(step * count));
        let word = words.find(|word| !word.is_one_of("= < > !"))?;
        (!matches!(word.kind, Kind::Placeholder(_))).then_some(Source::Word(word.text))
    };
    if place.has(1, "::") || (is_in("cast") && place.has(-1, "(") && place.has(1, "as")) {
        place.word(2).map(|word| Source::Word(word.text))
    } else if is_whole_item && is_in("values") {
        Some(Source::Column)
    } else if is_whole_item && is_in("in") {
        Some(Source::Word(b"in"))
    } else if place.has(-1, COMPARISON) && ends_at(1) && is_plain_operator(place) {
        operand(-1)
    } else if place.has(1, "= < > !") && ends_at(-1) {
        operand(1)
    } else {
        None
    }
}

/// Not the end of an operator such as `->`, `@>` or `=>`.
fn is_plain_operator(place: &Place) -> bool {
    !(place.has(-1, ">") && place.has(-2, "- > # @ ="))
}
