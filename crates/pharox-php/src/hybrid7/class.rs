use pharox_zend::{Class, ClassSpec, Function};

/// Registers a class whose objects hold Rust state.
pub fn register_class(name: &str, interfaces: &[&str], methods: &[Function]) -> Class {
    ClassSpec {
        interfaces,
        ..ClassSpec::plain(name, methods)
    }
    .register_with_state()
}
