//! Building phars from PHP.

mod actions;
mod class;
mod event;
mod manifest;
mod stub;

use crate::zend::{ClassSpec, Function};

pub fn register() {
    register_class(stub::CLASS, &[], &stub::methods());
    register_class(event::CLASS, &[], &event::methods());
    let constants = actions::ALL.map(|action| (action.constant, action.code));
    register_class(class::CLASS, &constants, &class::methods());
}

fn register_class(name: &str, constants: &[(&str, i64)], methods: &[Function]) {
    crate::classes::register_final(ClassSpec {
        name,
        constants,
        methods,
        parent: None,
        interfaces: &[],
        rename: |class| class,
    });
}
