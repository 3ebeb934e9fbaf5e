//! `use` statements.

use mago_span::{HasSpan, Span};
use mago_syntax::ast::{Identifier, Use, UseItem, UseItems, UseType};

use super::edits::{Edits, range, token_range};
use super::names::{Scope, join, unrooted};
use crate::rules::Kind;

struct Item<'a> {
    own_type: Option<&'a UseType<'a>>,
    item: &'a UseItem<'a>,
}

/// The `Name\{` and `}` of a group.
struct Group<'a> {
    namespace: &'a Identifier<'a>,
    punctuation: [Span; 3],
}

/// A list or group becomes one statement for each item, since some items may get the prefix and others not.
pub fn rewrite<'a>(statement: &'a Use<'a>, scope: &mut Scope, edits: &mut Edits) {
    let plain = |item| Item {
        own_type: None,
        item,
    };
    let (shared_type, group, items, commas): (_, _, Vec<Item>, _) = match &statement.items {
        UseItems::Sequence(list) => (
            None,
            None,
            list.items.iter().map(plain).collect(),
            &list.items.tokens,
        ),
        UseItems::TypedSequence(list) => (
            Some(&list.r#type),
            None,
            list.items.iter().map(plain).collect(),
            &list.items.tokens,
        ),
        UseItems::TypedList(list) => {
            let punctuation = [list.namespace_separator, list.left_brace, list.right_brace];
            let group = Group {
                namespace: &list.namespace,
                punctuation,
            };
            (
                Some(&list.r#type),
                Some(group),
                list.items.iter().map(plain).collect(),
                &list.items.tokens,
            )
        }
        UseItems::MixedList(list) => {
            let punctuation = [list.namespace_separator, list.left_brace, list.right_brace];
            let group = Group {
                namespace: &list.namespace,
                punctuation,
            };
            let items = list.items.iter().map(|item| Item {
                own_type: item.r#type.as_ref(),
                item: &item.item,
            });
            (None, Some(group), items.collect(), &list.items.tokens)
        }
    };

    let mut namespace: &[u8] = b"";
    if let Some(group) = group {
        namespace = unrooted(group.namespace.value());
        for span in group
            .punctuation
            .into_iter()
            .chain([group.namespace.span()])
        {
            edits.replace(range(span), &[]);
        }
    }
    for (index, comma) in commas.iter().enumerate() {
        let next: &[u8] = match kind(shared_type) {
            _ if index + 1 == items.len() => b"",
            Kind::Class => b"; use ",
            Kind::Function => b"; use function ",
            Kind::Constant => b"; use const ",
        };
        edits.replace(token_range(comma), &[next]);
    }
    for Item { own_type, item } in items {
        let old = join(namespace, unrooted(item.name.value()));
        let alias = item.alias.as_ref().map(|alias| alias.identifier.value);
        let new = scope.import(kind(own_type.or(shared_type)), old, alias);
        // `use\Foo` has no space to part the words.
        let touches = range(statement.r#use.span).end == range(item.name.span()).start;
        edits.replace(
            range(item.name.span()),
            &[if touches { b" " } else { b"" }, &new],
        );
    }
}

fn kind(use_type: Option<&UseType>) -> Kind {
    match use_type {
        None => Kind::Class,
        Some(UseType::Function(_)) => Kind::Function,
        Some(UseType::Const(_)) => Kind::Constant,
    }
}
