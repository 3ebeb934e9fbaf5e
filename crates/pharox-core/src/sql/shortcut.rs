//! Most queries need no expansion. Telling so costs a fraction of expanding them.

use super::lexer::IS_SPECIAL;
use super::{Argument, Shape, statements};

/// Far below any database's limit, which is for the long way to mind.
const MAX_VALUES: usize = 1000;

/// True only if [`expand`](super::expand) would return the SQL and the arguments unchanged,
/// with nothing to complete, whatever the syntax.
pub fn is_already_expanded<A: Argument>(sql: &[u8], arguments: &[A]) -> bool {
    let stands_apart = |at: usize| {
        matches!(
            sql[..at].last(),
            Some(b' ' | b'\n' | b'(' | b',' | b'=' | b'<' | b'>')
        ) && matches!(
            sql.get(at + 1),
            None | Some(b' ' | b'\n' | b'\r' | b')' | b',')
        )
    };
    let mut count = 0;
    for (at, &byte) in sql.iter().enumerate() {
        if IS_SPECIAL[usize::from(byte)] {
            if byte != b'?' || !stands_apart(at) {
                return false;
            }
            count += 1;
        }
    }
    count == arguments.len()
        && count <= MAX_VALUES
        && statements::is_surely_lazy(sql)
        && arguments.iter().all(|argument| match argument.shape() {
            Shape::Null | Shape::Int(0..) => true,
            Shape::Text(text) => !text.contains(&0),
            _ => false,
        })
}
