//! Calls and arrays, where the callee decides what a string stands for.

use mago_syntax::ast::{Argument, ArgumentList, ArrayElement, Expression, Identifier, Node};

use super::Walk;
use crate::php::names::unrooted;
use crate::php::strings::{self, Role};
use crate::rules::Kind;

impl<'a> Walk<'_, 'a> {
    pub(super) fn function_call(
        &mut self,
        function: &'a Expression<'a>,
        arguments: &'a ArgumentList<'a>,
    ) {
        let Expression::Identifier(name) = function else {
            self.waiting.push(Node::Expression(function));
            return self.arguments(arguments, |_| Role::Dynamic);
        };
        self.name(Kind::Function, name);
        let lower_case = unrooted(name.value()).to_ascii_lowercase();
        self.arguments(arguments, |position| {
            strings::argument_role(&lower_case, position)
        });
    }

    /// `new` or a static call.
    pub(super) fn class_call(
        &mut self,
        class: &'a Expression<'a>,
        creates: bool,
        arguments: Option<&'a ArgumentList<'a>>,
    ) {
        self.operand(Kind::Class, class);
        self.waiting.push(Node::Expression(class));
        let is_date =
            creates && matches!(class, Expression::Identifier(name) if self.is_date_class(name));
        if let Some(arguments) = arguments {
            self.arguments(
                arguments,
                |_| if is_date { Role::Text } else { Role::Unknown },
            );
        }
    }

    fn is_date_class(&self, name: &Identifier) -> bool {
        self.scope
            .resolve(Kind::Class, name.value())
            .is_some_and(|class| {
                class.old.eq_ignore_ascii_case(b"DateTime")
                    || class.old.eq_ignore_ascii_case(b"DateTimeImmutable")
            })
    }

    pub(super) fn arguments(
        &mut self,
        list: &'a ArgumentList<'a>,
        role_at: impl Fn(usize) -> Role,
    ) {
        for (position, argument) in list.arguments.iter().enumerate() {
            let role = match argument {
                Argument::Positional(_) => role_at(position),
                Argument::Named(named) => strings::named_role(named.name.value, role_at(0)),
            };
            let elements = match argument.value() {
                Expression::Array(array) => array.elements.as_slice(),
                Expression::LegacyArray(array) => array.elements.as_slice(),
                value => {
                    self.string(
                        value,
                        if role == Role::Dynamic {
                            Role::Unknown
                        } else {
                            role
                        },
                    );
                    self.waiting.push(Node::Expression(value));
                    continue;
                }
            };
            match role {
                Role::Callable => self.elements(elements, Role::Symbol(Kind::Class), Role::Text),
                Role::Dynamic => self.elements(elements, Role::Text, Role::Text),
                _ => self.elements(elements, Role::Unknown, Role::Unknown),
            }
        }
    }

    pub(super) fn elements(&mut self, elements: &'a [ArrayElement<'a>], first: Role, others: Role) {
        for (index, element) in elements.iter().enumerate() {
            match element {
                ArrayElement::KeyValue(pair) => [pair.key, pair.value]
                    .into_iter()
                    .for_each(|it| self.string(it, others)),
                ArrayElement::Value(item) => {
                    self.string(item.value, if index == 0 { first } else { others })
                }
                ArrayElement::Variadic(_) | ArrayElement::Missing(_) => {}
            }
            self.waiting.push(Node::ArrayElement(element));
        }
    }
}
