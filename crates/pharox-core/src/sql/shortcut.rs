//! Most queries need no expansion, or only the simplest. Telling so costs a fraction of the long way.

use super::lexer::IS_SPECIAL;
use super::naming::{MAX_NAMED, is_plain};
use super::{Argument, Completion, Dialect, Parameter, Shape, Statement, statements};

/// True only if [`expand`](super::expand) would return the SQL and the arguments unchanged,
/// with nothing to complete, whatever the syntax.
pub fn is_already_expanded<A: Argument>(sql: &[u8], arguments: &[A]) -> bool {
    let mut count = 0;
    for at in special_bytes(sql) {
        if sql[at] != b'?' || !stands_apart(&sql[..at], &sql[at + 1..]) {
            return false;
        }
        count += 1;
    }
    // The long way minds the databases' limits.
    count == arguments.len()
        && count <= MAX_NAMED
        && statements::is_surely_lazy(sql)
        && arguments.iter().all(binds_as_it_is)
}

/// What [`expand`](super::expand) would return, if all there is to expand is one `:&` with plain
/// keys and values. `dialect` is asked only if the SQL is that simple.
pub fn expand_lookup<A: Argument>(
    sql: &[u8],
    arguments: &[A],
    dialect: impl FnOnce() -> Option<Dialect>,
) -> Option<Statement<A>> {
    let (head, rest) = sql.split_at(special_bytes(sql).next()?);
    let ([conditions], tail) = (arguments, rest.strip_prefix(b":&")?) else {
        return None;
    };
    let is_simple = stands_apart(head, tail)
        && special_bytes(tail).next().is_none()
        && statements::is_surely_lazy(sql);
    let count =
        Some(conditions.count()).filter(|count| is_simple && (1..=MAX_NAMED).contains(count))?;
    let quote = dialect()?.name_quote();
    let (mut sql, mut parameters) = (
        Vec::with_capacity(sql.len() + 64),
        Vec::with_capacity(count),
    );
    let mut before = head;
    for (key, value) in conditions.entries().take(count) {
        let Shape::Text(key) = key.shape() else {
            return None;
        };
        if !is_plain(key) || !binds_as_it_is(&value) || value.shape() == Shape::Null {
            return None;
        }
        sql.extend(before);
        sql.push(quote);
        sql.extend(key);
        sql.extend([quote, b'=', b':']);
        sql.extend(key);
        parameters.push(Parameter {
            name: Some(sql[sql.len() - key.len() - 1..].to_vec()),
            value,
        });
        before = b" AND ";
    }
    sql.extend_from_slice(tail);
    Some(Statement {
        sql,
        parameters,
        completion: Completion::Lazy,
    })
}

fn special_bytes(sql: &[u8]) -> impl Iterator<Item = usize> {
    (0..sql.len()).filter(|&at| IS_SPECIAL[usize::from(sql[at])])
}

fn stands_apart(before: &[u8], after: &[u8]) -> bool {
    matches!(
        before.last(),
        Some(b' ' | b'\n' | b'(' | b',' | b'=' | b'<' | b'>')
    ) && matches!(
        after.first(),
        None | Some(b' ' | b'\n' | b'\r' | b')' | b',')
    )
}

fn binds_as_it_is(value: &impl Argument) -> bool {
    match value.shape() {
        Shape::Null | Shape::Int(0..) => true,
        Shape::Text(text) => !text.contains(&0),
        _ => false,
    }
}
