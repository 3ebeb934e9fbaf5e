//! Cuts an insert of many rows into statements that the database can take.

use std::ops::Range;

use super::draft::{Draft, Mark};
use super::{Argument, Dialect, Shape, Syntax, statements, words};

/// A quarter of the smallest default `max_allowed_packet`, since escaping can double a string.
const MYSQL_TEXT_BYTES: usize = 1 << 20;

/// `None` if the statement is small enough, or would mean something else in parts.
pub(super) fn split<A: Argument>(draft: &Draft<A>, syntax: Syntax) -> Option<Vec<Draft<A>>> {
    let [first, .., last] = &draft.rows[..] else {
        return None;
    };
    let width = marks_in(draft, first).len();
    let others = draft.marks.len() - width * draft.rows.len();
    // Not every other database has a `VALUES` with several rows.
    let most_rows = syntax
        .dialect
        .max_parameters()
        .unwrap_or(0)
        .saturating_sub(others)
        / width;
    let mut spans = vec![first.clone()];
    let (mut rows, mut bytes) = (0, 0);
    for row in &draft.rows {
        let size = if syntax.dialect == Dialect::MySql {
            text_bytes(marks_in(draft, row))
        } else {
            0
        };
        if rows > 0 && (rows >= most_rows || bytes + size > MYSQL_TEXT_BYTES) {
            spans.push(row.clone());
            (rows, bytes) = (0, 0);
        }
        spans.last_mut()?.end = row.end;
        (rows, bytes) = (rows + 1, bytes + size);
    }
    let (head, tail) = (0..first.start, last.end..draft.sql.len());
    let batch = |rows| excerpt(draft, [head.clone(), rows, tail.clone()]);
    (spans.len() > 1 && is_plain_insert(&draft.sql[head.clone()], &draft.sql[tail.clone()], syntax))
        .then(|| spans.into_iter().map(batch).collect())
}

/// Whether the rows between `head` and `tail` are all that the statement inserts.
fn is_plain_insert(head: &[u8], tail: &[u8], syntax: Syntax) -> bool {
    let (head, tail) = (words::of(head, syntax), words::of(tail, syntax));
    let ([first, ..], [_, rest @ ..]) = (&head[..], &tail[..]) else {
        return false;
    };
    let count = |sign| head.iter().filter(|word| word.is(sign)).count();
    first.is_one_of("insert replace")
        && count("(") == count(")") + 1
        && !head.iter().any(|word| word.is_one_of("select with ;"))
        && rest
            .first()
            .is_none_or(|word| word.is_one_of("on as returning ;"))
        && statements::after_semicolon(rest).is_none()
}

fn marks_in<'a, A>(draft: &'a Draft<A>, span: &Range<usize>) -> &'a [Mark<A>] {
    let index_of = |at| draft.marks.partition_point(|mark| mark.at < at);
    &draft.marks[index_of(span.start)..index_of(span.end)]
}

fn text_bytes<A: Argument>(marks: &[Mark<A>]) -> usize {
    let values = marks.iter().flat_map(|mark| &mark.parameter);
    let sizes = values.map(|parameter| match parameter.value.shape() {
        Shape::Text(text) => text.len(),
        // A stream, whose size is not known yet.
        Shape::Other => MYSQL_TEXT_BYTES,
        _ => 0,
    });
    sizes.sum()
}

fn excerpt<A: Clone>(draft: &Draft<A>, spans: [Range<usize>; 3]) -> Draft<A> {
    let (mut sql, mut marks) = (Vec::new(), Vec::new());
    for span in spans {
        marks.extend(marks_in(draft, &span).iter().map(|mark| Mark {
            at: mark.at - span.start + sql.len(),
            ..mark.clone()
        }));
        sql.extend(&draft.sql[span]);
    }
    Draft {
        sql,
        marks,
        rows: Vec::new(),
    }
}
