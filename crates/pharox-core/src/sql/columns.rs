//! The placeholders that write names of columns: `?:`, `:,`, `:&` and `:|`.

use super::argument::{first_row, is_list, keys, text_of, values};
use super::output::Output;
use super::{Argument, Fault, Shape, words};
use crate::text::lossy;

/// What can end the list of an `ORDER BY`, or start another list.
const CLAUSES: &str = "by select from set values limit offset fetch for into window returning ;";

/// Writes the names, and returns them unless they are a sort order.
pub(super) fn names<A: Argument>(out: &mut Output<A>, array: &A) -> Result<Vec<A>, Fault> {
    let names = match first_row(array) {
        Some(row) if is_list(&row) => return Err(Fault::ListForColumns),
        Some(row) => keys(&row),
        None if is_list(array) => values(array),
        None if is_in_order_by(out) => {
            out.join(array.entries(), ", ", sort_key)?;
            return Ok(Vec::new());
        }
        None => keys(array),
    };
    out.join(&names, ", ", Output::name)?;
    Ok(names)
}

/// Goes by what has been written, since a token or an outer fragment may hold the keywords.
fn is_in_order_by<A: Argument>(out: &Output<A>) -> bool {
    if !words::may_have(&out.draft.sql, "order") {
        return false;
    }
    let words = out.words();
    let mut earlier = words::back_to_bracket(&words).skip_while(|word| !word.is_one_of(CLAUSES));
    let mut follows = |wanted| earlier.next().is_some_and(|word| word.is(wanted));
    follows("by") && follows("order") && words.last().is_some_and(|last| last.is_one_of("by ,"))
}

fn sort_key<A: Argument>(out: &mut Output<A>, (key, value): (A, A)) -> Result<(), Fault> {
    let is = |text: &[u8], direction: &str| text.eq_ignore_ascii_case(direction.as_bytes());
    let direction = match (key.shape(), value.shape()) {
        (_, Shape::Text(text)) if is(text, "asc") => " ASC",
        (_, Shape::Text(text)) if is(text, "desc") => " DESC",
        (Shape::Int(_), _) => return out.name(&value),
        _ => {
            return Err(Fault::BadDirection(lossy(
                &text_of(&key).unwrap_or_default(),
            )));
        }
    };
    out.name(&key)?;
    out.push(direction.as_bytes());
    Ok(())
}

pub(super) fn assignments<A: Argument>(out: &mut Output<A>, array: &A) -> Result<(), Fault> {
    out.join(array.entries(), ", ", assignment)
}

pub(super) fn all<A: Argument>(out: &mut Output<A>, array: &A) -> Result<(), Fault> {
    out.join(array.entries(), " AND ", comparison)
}

pub(super) fn any<A: Argument>(out: &mut Output<A>, array: &A) -> Result<(), Fault> {
    out.push(b"(");
    out.join(array.entries(), " OR ", comparison)?;
    out.push(b")");
    Ok(())
}

fn assignment<A: Argument>(out: &mut Output<A>, (key, value): (A, A)) -> Result<(), Fault> {
    out.name(&key)?;
    out.push(b"=");
    out.bind_by_key(&key, &value)
}

fn comparison<A: Argument>(out: &mut Output<A>, (key, value): (A, A)) -> Result<(), Fault> {
    match value.shape() {
        Shape::Null => is_null(out, &key),
        Shape::AnyOf => is_any_of(out, &key, values(&value)),
        _ => assignment(out, (key, value)),
    }
}

fn is_null<A: Argument>(out: &mut Output<A>, key: &A) -> Result<(), Fault> {
    out.name(key)?;
    out.push(b" IS NULL");
    Ok(())
}

fn is_any_of<A: Argument>(out: &mut Output<A>, key: &A, mut choices: Vec<A>) -> Result<(), Fault> {
    let count = choices.len();
    choices.retain(|choice| choice.shape() != Shape::Null);
    match (choices.len(), choices.len() < count) {
        (0, false) => out.push(b"1=0"),
        (0, true) => is_null(out, key)?,
        (_, false) => {
            out.name(key)?;
            out.push(b" IN (");
            out.join(&choices, ", ", |out, choice| out.bind(None, choice))?;
            out.push(b")");
        }
        (_, true) => {
            out.push(b"(");
            is_any_of(out, key, choices)?;
            out.push(b" OR ");
            is_null(out, key)?;
            out.push(b")");
        }
    }
    Ok(())
}
