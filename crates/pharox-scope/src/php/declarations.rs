//! Declarations that must keep their old names, or answer to them too.

use mago_span::{HasSpan, Span};
use mago_syntax::ast::{Constant, Function, LocalIdentifier};

use super::edits::{Edits, escaped, range, token_range};
use super::names::{Scope, text};
use crate::rules::{Kind, Rules};
use crate::symbols::{Parameter, Signature, Symbols};

/// An excluded global class that is declared all the same is a polyfill. Its users know it by the old name.
pub fn alias_class(
    rules: &Rules,
    scope: &Scope,
    (name, end): (&LocalIdentifier, Span),
    edits: &mut Edits,
    symbols: &mut Symbols,
) {
    let class = scope.declared(name.value);
    let old = text(&class.old);
    let is_polyfill = !old.contains('\\') && rules.excludes(Kind::Class, &old);
    if scope.is_moved() && (is_polyfill || rules.exposes(Kind::Class, &old)) {
        let (new, alias) = (escaped(&class.new), escaped(&class.old));
        edits.insert(
            range(end).end,
            &[b" \\class_alias('", &new, b"', '", &alias, b"', \\false);"],
        );
        symbols.classes.extend(String::from_utf8(class.old));
    }
}

pub fn record_function(rules: &Rules, scope: &Scope, function: &Function, symbols: &mut Symbols) {
    let Ok(old) = String::from_utf8(scope.declared(function.name.value).old) else {
        return;
    };
    if scope.is_moved()
        && (rules.excludes(Kind::Function, &old) || rules.exposes(Kind::Function, &old))
    {
        let parameters = function
            .parameter_list
            .parameters
            .iter()
            .map(|parameter| Parameter {
                name: text(parameter.variable.name)
                    .trim_start_matches('$')
                    .to_owned(),
                by_reference: parameter.ampersand.is_some(),
                optional: parameter.default_value.is_some(),
                variadic: parameter.ellipsis.is_some(),
            });
        let signature = Signature {
            returns_reference: function.ampersand.is_some(),
            parameters: parameters.collect(),
        };
        symbols.add_function(old, signature);
    }
}

/// `const` would put the constant in the new namespace, so one that keeps its name is made with `define()`.
pub fn define_constants(rules: &Rules, scope: &Scope, statement: &Constant, edits: &mut Edits) {
    let kept: Vec<_> = statement
        .items
        .iter()
        .map(|item| scope.declared(item.name.value).old)
        .map(|old| {
            (scope.is_moved() && rules.keeps(Kind::Constant, &text(&old))).then(|| escaped(&old))
        })
        .collect();
    if kept.iter().all(Option::is_none) {
        return;
    }
    let ends = statement
        .items
        .tokens
        .iter()
        .map(token_range)
        .chain([range(statement.terminator.span())]);
    let has_attributes = !statement.attribute_lists.is_empty();
    for (index, ((item, old), end)) in statement.items.iter().zip(&kept).zip(ends).enumerate() {
        let name = range(item.name.span);
        match old {
            // Attributes need the `const`, so the constant gets both names.
            Some(old) if has_attributes => {
                edits.insert(
                    end.start,
                    &[b"; \\define('", old, b"', ", item.name.value, b")"],
                );
            }
            Some(old) => {
                if index == 0 {
                    edits.replace(range(statement.r#const.span), &[b"\\define("]);
                }
                edits.replace(
                    name,
                    &[if index == 0 { b"'" } else { b"\\define('" }, old, b"'"],
                );
                edits.replace(range(item.equals), &[b","]);
                edits.insert(end.start, &[b")"]);
            }
            None if index > 0 => edits.insert(name.start, &[b"const "]),
            None => {}
        }
        if index + 1 < kept.len() {
            edits.replace(end, &[b";"]);
        }
    }
}
