//! The placeholders that write values: `??`, `::` and `:name`.

use super::argument::{first_row, is_array, is_empty, keys, text_of};
use super::draft::Origin;
use super::output::Output;
use super::piece::{Kind, Piece};
use super::{Argument, Dialect, Fault, words};

/// The pieces beside a placeholder.
#[derive(Clone, Copy)]
pub(super) struct Around<'a> {
    /// Since the previous placeholder, so all literal.
    pub before: &'a [Piece<'a>],
    pub after: &'a [Piece<'a>],
}

impl Around<'_> {
    fn is_closed_by(self, bracket: u8) -> bool {
        let next = self.after.iter().find(|piece| !piece.is_blank());
        next.and_then(|piece| piece.text.trim_ascii_start().first()) == Some(&bracket)
    }

    fn is_all_of(self, keyword: &str, [opener, closer]: [u8; 2]) -> bool {
        self.is_closed_by(closer)
            && matches!(&words::significant(self.before)[..], [.., word, bracket]
                if word.is(keyword) && bracket.text == [opener])
    }

    fn is_tested_for_null(self) -> bool {
        let literal = self.after.iter().take_while(|piece| piece.is_literal());
        matches!(&words::significant(&self.after[..literal.count()])[..], [is, rest @ ..]
            if is.is("is") && rest.iter().find(|word| !word.is("not")).is_some_and(|word| word.is("null")))
            && words::significant(self.before)
                .last()
                .is_some_and(|word| word.is_word() || word.is_one_of("( ,"))
    }
}

pub(super) fn plain<A: Argument>(out: &mut Output<A>, list: &A) -> Result<(), Fault> {
    out.join(list.entries(), ", ", |out, (_, value)| {
        out.bind(None, &value)
    })
}

/// Writes what is before `:name`, then its value or its list.
pub(super) fn named<A: Argument>(
    out: &mut Output<A>,
    name: &[u8],
    origin: Origin,
    value: &A,
    around: Around,
) -> Result<(), Fault> {
    let is_list =
        is_array(value) && (around.is_all_of("in", *b"()") || around.is_all_of("array", *b"[]"));
    if is_list && is_empty(value) {
        return empty(out, around);
    }
    out.copy(around.before);
    if is_list {
        plain(out, value)
    } else if out.syntax.dialect == Dialect::Postgres && around.is_tested_for_null() {
        // The server wants a type for each parameter, and any will do here.
        out.seam();
        out.push(b"CAST(");
        out.bind(Some(name), value)?;
        out.push(b" AS text)");
        Ok(())
    } else {
        out.bind_named(name, origin, value)
    }
}

/// Writes what is before an empty list, then something that stands for it.
pub(super) fn empty<A: Argument>(out: &mut Output<A>, around: Around) -> Result<(), Fault> {
    let before = &words::split(around.before)[..];
    let mut earlier = (0..before.len())
        .rev()
        .filter(|&index| !before[index].is_blank());
    let mut preceded_by = |word| earlier.next().filter(|&index| before[index].is(word));
    if around.is_closed_by(b']') && preceded_by("[").is_some() {
        out.copy(around.before);
        return Ok(());
    }
    let operator = preceded_by("(")
        .filter(|_| around.is_closed_by(b')'))
        .and_then(|_| preceded_by("in"))
        .ok_or(Fault::EmptyList)?;
    let (kept, nothing) = match (out.syntax.dialect, preceded_by("not")) {
        // A subquery would need the column's type, which an array literal takes by itself.
        (Dialect::Postgres, Some(not)) => (&before[..not], "<> ALL ('{}'"),
        (Dialect::Postgres, None) => (&before[..operator], "= ANY ('{}'"),
        _ => (before, out.syntax.no_rows),
    };
    out.copy(kept);
    out.push(nothing.as_bytes());
    Ok(())
}

/// The values of one row. In `(?:) VALUES (::)`, each goes to the column of its key.
pub(super) fn row<A: Argument>(
    out: &mut Output<A>,
    row: &A,
    columns: &[A],
    around: Around,
) -> Result<(), Fault> {
    let is_in_order = row
        .entries()
        .zip(columns)
        .all(|((key, _), column)| key.shape() == column.shape());
    match (!is_in_order).then(|| values_by(columns, row)).flatten() {
        Some(values) if is_all_of_values(out, around) && follows_columns(out) => {
            out.join(columns.iter().zip(values), ", ", |out, (key, value)| {
                out.bind_by_key(key, &value)
            })
        }
        _ => out.join(row.entries(), ", ", |out, (key, value)| {
            out.bind_by_key(&key, &value)
        }),
    }
}

/// Many rows, inside the brackets that the query has for one.
pub(super) fn rows<A: Argument>(
    out: &mut Output<A>,
    rows: &A,
    columns: &[A],
    around: Around,
) -> Result<(), Fault> {
    if !is_all_of_values(out, around) {
        return Err(Fault::RowsOutsideValues);
    }
    let first = first_row(rows)
        .filter(|row| !is_empty(row))
        .ok_or(Fault::EmptyArray)?;
    let order = match values_by(columns, &first) {
        Some(_) if follows_columns(out) => columns.to_vec(),
        _ => keys(&first),
    };
    let mut spans = Vec::new();
    out.join(rows.entries(), "), (", |out, (_, row)| {
        let values = values_by(&order, &row).ok_or(Fault::UnevenRow(spans.len() + 1))?;
        let start = out.draft.sql.len();
        out.join(&values, ", ", |out, value| out.bind(None, value))?;
        spans.push(start..out.draft.sql.len());
        Ok(())
    })?;
    out.draft.rows = spans;
    Ok(())
}

fn is_all_of_values<A: Argument>(out: &Output<A>, around: Around) -> bool {
    around.is_closed_by(b')')
        && matches!(&out.words()[..], [.., word, bracket] if word.is_one_of("values value") && bracket.is("("))
}

/// Whether the `VALUES (` comes right after a list of names, as in an insert.
fn follows_columns<A: Argument>(out: &Output<A>) -> bool {
    matches!(&out.words()[..], [.., name, bracket, _, _] if name.kind == Kind::Quoted && bracket.is(")"))
}

/// The row's values in the order of `keys`, if it has just those.
fn values_by<A: Argument>(keys: &[A], row: &A) -> Option<Vec<A>> {
    if !is_array(row) || row.count() != keys.len() {
        return None;
    }
    keys.iter().map(|key| row.get(&text_of(key)?)).collect()
}
