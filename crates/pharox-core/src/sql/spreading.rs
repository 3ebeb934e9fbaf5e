//! One list for several `?`, as `PDOStatement::execute()` takes it.

use super::argument::{is_empty, is_numbered, values};
use super::matching::placeholders;
use super::piece::Piece;
use super::placeholder::Placeholder;
use super::{Argument, Strictness};

/// The arguments with each list that stands at a `?` replaced by its values, if they then fit.
pub(super) fn spread<A: Argument>(
    pieces: &[Piece],
    arguments: &[A],
    strictness: Strictness,
) -> Option<Vec<A>> {
    let count = placeholders(pieces).count();
    // With an argument for each placeholder, such a list is likely `?id[]=1` from a request.
    if strictness == Strictness::Strict && arguments.len() >= count {
        return None;
    }
    if let (0, [only]) = (count, arguments) {
        return (is_numbered(only) && is_empty(only)).then(Vec::new);
    }
    let mut takes_value = placeholders(pieces).map(|each| each == Placeholder::Value);
    let mut spread = Vec::with_capacity(count);
    for argument in arguments {
        if takes_value.next()? && is_numbered(argument) {
            let values = values(argument);
            for _ in 0..values.len().checked_sub(1)? {
                takes_value.next().filter(|&takes| takes)?;
            }
            spread.extend(values);
        } else {
            spread.push(argument.clone());
        }
    }
    (spread.len() == count).then_some(spread)
}
