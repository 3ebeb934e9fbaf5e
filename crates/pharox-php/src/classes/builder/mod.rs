//! Building phars from PHP.

mod actions;
mod class;
mod event;
mod manifest;
mod stub;

use pharox_zend::{ClassSpec, Function};

pub(super) fn register() {
    register_class(stub::CLASS, &[], &stub::methods());
    register_class(event::CLASS, &[], &event::methods());
    let constants = actions::ALL.map(|action| (action.constant, action.code));
    register_class(class::CLASS, &constants, &class::methods());
}

fn register_class(name: &str, constants: &[(&str, i64)], methods: &[Function]) {
    let class = ClassSpec {
        constants,
        ..ClassSpec::plain(name, methods)
    };
    class.register_with_state().make_final();
}
