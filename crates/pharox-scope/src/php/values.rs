//! The places where a string is a whole value, and so may be a class's name. A part of a concatenation is not one.

use mago_syntax::ast::{AssignmentOperator, BinaryOperator, Expression, Node};

/// Arguments and the elements of arrays are not among them: their role depends on the call.
pub fn each_in<'a>(node: Node<'a, 'a>, mut visit: impl FnMut(&'a Expression<'a>)) {
    match node {
        Node::Assignment(assignment)
            if !matches!(assignment.operator, AssignmentOperator::Concat(_)) =>
        {
            visit(assignment.rhs)
        }
        Node::ConstantItem(item) => visit(item.value),
        Node::ClassLikeConstantItem(item) => visit(item.value),
        Node::PropertyConcreteItem(item) => visit(item.value),
        Node::StaticConcreteItem(item) => visit(item.value),
        Node::FunctionLikeParameterDefaultValue(default) => visit(default.value),
        Node::Return(statement) => statement.value.into_iter().for_each(visit),
        Node::ArrowFunction(function) => visit(function.expression),
        Node::YieldValue(yielded) => yielded.value.into_iter().for_each(visit),
        Node::YieldPair(pair) => [pair.key, pair.value].into_iter().for_each(visit),
        Node::Conditional(choice) => choice
            .then
            .into_iter()
            .chain([choice.r#else])
            .for_each(visit),
        // A name that is stored with the prefix has to be looked for with it.
        Node::ArrayAccess(access) => visit(access.index),
        Node::SwitchExpressionCase(case) => visit(case.expression),
        Node::MatchExpressionArm(arm) => arm
            .conditions
            .iter()
            .copied()
            .chain([arm.expression])
            .for_each(visit),
        Node::MatchDefaultArm(arm) => visit(arm.expression),
        Node::Binary(binary)
            if matches!(
                binary.operator,
                BinaryOperator::Equal(_)
                    | BinaryOperator::NotEqual(_)
                    | BinaryOperator::AngledNotEqual(_)
                    | BinaryOperator::Identical(_)
                    | BinaryOperator::NotIdentical(_)
                    | BinaryOperator::NullCoalesce(_)
            ) =>
        {
            [binary.lhs, binary.rhs].into_iter().for_each(visit);
        }
        _ => {}
    }
}
