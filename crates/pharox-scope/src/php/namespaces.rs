//! Gives each namespace its new name, and code without one a namespace. No line moves.

use mago_span::HasSpan;
use mago_syntax::ast::{DeclareBody, InlineKind, Namespace, Statement};

use super::edits::{Edits, range};
use super::names::Scope;

pub fn rename(namespace: &Namespace, scope: &Scope, edits: &mut Edits) {
    match &namespace.name {
        _ if !scope.is_moved() => {}
        Some(name) => edits.replace(range(name.span()), &[&scope.namespace.new]),
        None => edits.insert(
            range(namespace.namespace.span).end,
            &[b" ", &scope.namespace.new],
        ),
    }
}

/// For a file that names no namespace.
pub fn declare(statements: &[Statement], scope: &Scope, edits: &mut Edits) {
    let is_code = |statement: &Statement| {
        !matches!(
            statement,
            Statement::Inline(_) | Statement::OpeningTag(_) | Statement::ClosingTag(_)
        )
    };
    if !scope.is_moved() || !statements.iter().any(is_code) {
        return;
    }
    let name = &scope.namespace.new;
    let statements = match statements {
        [Statement::Inline(line), rest @ ..] if line.kind == InlineKind::Shebang => rest,
        _ => statements,
    };
    match statements {
        [Statement::OpeningTag(tag), rest @ ..] => {
            match rest.iter().map_while(end_of_directive).last() {
                // The directive's own `;` or `?>` then ends the namespace statement.
                Some(end) => edits.insert(end, &[b"; namespace ", name]),
                None => edits.insert(range(tag.span()).end, &[b" namespace ", name, b";"]),
            }
        }
        [first, ..] => {
            // `?>` swallows one line break.
            let echo: &[u8] = match first {
                Statement::Inline(text) if text.value.starts_with(b"\r\n") => br#"echo "\r\n"; "#,
                Statement::Inline(text) if text.value.starts_with(b"\r") => br#"echo "\r"; "#,
                Statement::Inline(text) if text.value.starts_with(b"\n") => br#"echo "\n"; "#,
                _ => b"",
            };
            edits.insert(
                range(first.span()).start,
                &[b"<?php namespace ", name, b"; ", echo, b"?>"],
            );
        }
        [] => {}
    }
}

/// `declare(...);` has to stay before the namespace.
fn end_of_directive(statement: &Statement) -> Option<usize> {
    let Statement::Declare(declare) = statement else {
        return None;
    };
    matches!(
        declare.body,
        DeclareBody::Statement(Statement::Noop(_) | Statement::ClosingTag(_))
    )
    .then(|| range(declare.right_parenthesis).end)
}
