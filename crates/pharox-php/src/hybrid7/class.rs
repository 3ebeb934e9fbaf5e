use crate::zend::{Class, ClassSpec, Function};

/// Registers a class whose objects hold Rust state.
pub fn register_class(name: &str, interfaces: &[&str], methods: &[Function]) -> Class {
    ClassSpec {
        name,
        parent: None,
        interfaces,
        constants: &[],
        methods,
        rename: |name| name,
    }
    .register_with_state()
}
