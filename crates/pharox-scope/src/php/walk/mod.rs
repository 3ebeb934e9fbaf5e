//! Visits every node of a statement, and edits the names that it finds.

mod calls;

use std::ops::Range;

use mago_span::HasSpan;
use mago_syntax::ast::{
    BinaryOperator, ClassLikeMemberSelector, CompositeString, DocumentKind, Expression, Identifier,
    Literal, LiteralStringKind, Node, Statement, StringPart,
};

use super::edits::{Edits, range};
use super::embedded::Quoting;
use super::names::Scope;
use super::strings::{self, Role};
use super::{declarations, polyfills, values};
use crate::rules::{Kind, Rules};
use crate::symbols::Symbols;

#[derive(Default)]
pub struct Found {
    pub edits: Edits,
    pub symbols: Symbols,
    /// The insides of the strings that may hold PHP source.
    pub code_strings: Vec<(Range<usize>, Quoting)>,
}

pub struct Walk<'w, 'a> {
    rules: &'w Rules,
    scope: &'w Scope<'w>,
    found: &'w mut Found,
    /// A list and not recursion: a chain such as `$a . $b . $c` is as deep as it is long.
    waiting: Vec<Node<'a, 'a>>,
}

impl<'w, 'a> Walk<'w, 'a> {
    pub fn statement(
        rules: &'w Rules,
        scope: &'w Scope,
        statement: &'a Statement<'a>,
        found: &'w mut Found,
    ) {
        let mut walk = Self {
            rules,
            scope,
            found,
            waiting: vec![Node::Statement(statement)],
        };
        while let Some(node) = walk.waiting.pop() {
            walk.visit(node);
        }
    }

    fn edits(&mut self) -> &mut Edits {
        &mut self.found.edits
    }

    fn visit(&mut self, node: Node<'a, 'a>) {
        let (rules, scope) = (self.rules, self.scope);
        let Found { edits, symbols, .. } = self.found;
        match node {
            // The node around it knows what kind of name this is, if it is one: `"$row[key]"` has none.
            Node::Expression(Expression::Identifier(_)) => return,
            Node::Identifier(name) => return self.name(Kind::Class, name),
            Node::ConstantAccess(access) => return self.name(Kind::Constant, &access.name),
            Node::ArgumentList(list) => return self.arguments(list, |_| Role::Unknown),
            Node::FunctionCall(call) => {
                return self.function_call(call.function, &call.argument_list);
            }
            Node::FunctionPartialApplication(call) => self.operand(Kind::Function, call.function),
            Node::Instantiation(new) => {
                return self.class_call(new.class, true, new.argument_list.as_ref());
            }
            Node::StaticMethodCall(call) => {
                self.waiting
                    .push(Node::ClassLikeMemberSelector(&call.method));
                let creates = matches!(&call.method, ClassLikeMemberSelector::Identifier(method)
                    if method.value.eq_ignore_ascii_case(b"createFromFormat"));
                return self.class_call(call.class, creates, Some(&call.argument_list));
            }
            Node::StaticMethodPartialApplication(call) => self.operand(Kind::Class, call.class),
            Node::StaticPropertyAccess(access) => self.operand(Kind::Class, access.class),
            Node::ClassConstantAccess(access) => self.operand(Kind::Class, access.class),
            Node::Binary(binary) if matches!(binary.operator, BinaryOperator::Instanceof(_)) => {
                if let Expression::ConstantAccess(class) = binary.rhs {
                    self.waiting.push(Node::Expression(binary.lhs));
                    return self.name(Kind::Class, &class.name);
                }
                self.operand(Kind::Class, binary.rhs);
            }
            Node::Class(class) => declarations::alias_class(
                rules,
                scope,
                (&class.name, class.right_brace),
                edits,
                symbols,
            ),
            Node::Interface(it) => {
                declarations::alias_class(rules, scope, (&it.name, it.right_brace), edits, symbols)
            }
            Node::Function(function) => {
                declarations::record_function(rules, scope, function, symbols)
            }
            Node::If(statement) => polyfills::widen_guards(rules, scope, statement, edits),
            Node::Constant(constant) => {
                declarations::define_constants(rules, scope, constant, edits)
            }
            Node::Array(array) => {
                return self.elements(array.elements.as_slice(), Role::Unknown, Role::Unknown);
            }
            Node::LegacyArray(array) => {
                return self.elements(array.elements.as_slice(), Role::Unknown, Role::Unknown);
            }
            Node::EvalConstruct(eval) => self.string(eval.value, Role::Code),
            Node::DocumentString(document) if document.kind == DocumentKind::Nowdoc => {
                let inside = range(document.open).end..range(document.close).start;
                self.found.code_strings.push((inside, Quoting::Nowdoc));
            }
            _ => {}
        }
        values::each_in(node, |value| self.string(value, Role::Unknown));
        node.visit_children(|child| self.waiting.push(child));
    }

    fn name(&mut self, kind: Kind, name: &Identifier) {
        if kind == Kind::Class && strings::is_relative_class(name.value()) {
            return;
        }
        if let Some(full) = self.scope.respell(kind, name.value()) {
            self.edits().replace(range(name.span()), &[b"\\", &full]);
        }
    }

    fn operand(&mut self, kind: Kind, operand: &Expression) {
        if let Expression::Identifier(name) = operand {
            self.name(kind, name);
        }
    }

    fn string(&mut self, mut value: &Expression, role: Role) {
        while let Expression::Parenthesized(inner) = value {
            value = inner.expression;
        }
        match value {
            Expression::Literal(Literal::String(string)) if role == Role::Code => {
                let quoting = match string.kind {
                    LiteralStringKind::SingleQuoted => Quoting::Single,
                    LiteralStringKind::DoubleQuoted => Quoting::Double,
                };
                let quoted = range(string.span);
                self.found
                    .code_strings
                    .push((quoted.start + 1..quoted.end - 1, quoting));
            }
            Expression::Literal(Literal::String(string)) => {
                strings::prefix(self.rules, string, role, self.edits())
            }
            Expression::CompositeString(CompositeString::Document(document))
                if role == Role::Code
                    && document.kind == DocumentKind::Heredoc
                    && document
                        .parts
                        .iter()
                        .all(|part| matches!(part, StringPart::Literal(_))) =>
            {
                let inside = range(document.open).end..range(document.close).start;
                self.found.code_strings.push((inside, Quoting::Heredoc));
            }
            _ => {}
        }
    }
}
