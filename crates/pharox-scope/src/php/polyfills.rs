//! `if (!function_exists('f')) { function f() {} }` for an excluded `f`. The declaration moves into the new namespace,
//! so the guard has to ask for that name too, or a second polyfill would declare it again.

use mago_span::HasSpan;
use mago_syntax::ast::{
    BinaryOperator, Call, Expression, If, Literal, Statement, UnaryPrefixOperator,
};

use super::edits::{Edits, escaped, range};
use super::names::{Scope, text, unrooted};
use crate::rules::{Kind, Rules};

/// The names of the functions that are declared right inside the `if`.
pub fn guarded_functions<'a>(statement: &'a If<'a>) -> impl Iterator<Item = &'a [u8]> {
    let body = match statement.body.statements() {
        [Statement::Block(block)] => block.statements.as_slice(),
        statements => statements,
    };
    body.iter().filter_map(|statement| match statement {
        Statement::Function(function) => Some(function.name.value),
        _ => None,
    })
}

pub fn widen_guards(rules: &Rules, scope: &Scope, statement: &If, edits: &mut Edits) {
    if !scope.is_moved() {
        return;
    }
    let declared = guarded_functions(statement).map(|name| scope.declared(name));
    let polyfills: Vec<_> = declared
        .filter(|name| rules.excludes(Kind::Function, &text(&name.old)))
        .collect();
    if polyfills.is_empty() {
        return;
    }
    let mut conditions = vec![statement.condition];
    while let Some(condition) = conditions.pop() {
        match (missing_function(condition), condition) {
            (Some(missing), _) => {
                if let Some(name) = polyfills
                    .iter()
                    .find(|name| name.old.eq_ignore_ascii_case(missing))
                {
                    let guard = range(condition.span());
                    edits.insert(guard.start, &[b"("]);
                    edits.insert(
                        guard.end,
                        &[b" && !\\function_exists('", &escaped(&name.new), b"'))"],
                    );
                }
            }
            (_, Expression::Parenthesized(inner)) => conditions.push(inner.expression),
            (_, Expression::Binary(both)) if both.operator.is_logical() => {
                conditions.extend([both.lhs, both.rhs])
            }
            _ => {}
        }
    }
}

/// The name in `!function_exists('name')`, or in a comparison of that call with `false`.
fn missing_function<'a>(condition: &'a Expression<'a>) -> Option<&'a [u8]> {
    let call = match condition {
        Expression::UnaryPrefix(not) if matches!(not.operator, UnaryPrefixOperator::Not(_)) => {
            not.operand
        }
        Expression::Binary(test)
            if matches!(
                test.operator,
                BinaryOperator::Equal(_) | BinaryOperator::Identical(_)
            ) =>
        {
            match (test.lhs, test.rhs) {
                (no, call) | (call, no) if is_named(no, b"false") => call,
                _ => return None,
            }
        }
        _ => return None,
    };
    let Expression::Call(Call::Function(call)) = call else {
        return None;
    };
    match call.argument_list.arguments.first()?.value() {
        Expression::Literal(Literal::String(name))
            if is_named(call.function, b"function_exists") =>
        {
            name.value.map(unrooted)
        }
        _ => None,
    }
}

fn is_named(expression: &Expression, name: &[u8]) -> bool {
    let written = match expression {
        Expression::Literal(Literal::False(keyword)) => keyword.value,
        Expression::ConstantAccess(constant) => constant.name.value(),
        Expression::Identifier(identifier) => identifier.value(),
        _ => return false,
    };
    unrooted(written).eq_ignore_ascii_case(name)
}
