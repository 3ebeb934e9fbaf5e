//! `Pharox\AnyOf`. It is an object because request data can make an array, but not one of these.

use pharox_zend::state::{self, Collector, State};
use pharox_zend::{ClassSlot, Function, Result, Value};

use crate::hybrid7::class::register_class;

static CLASS: ClassSlot = ClassSlot::empty();

struct AnyOf(Value);

impl State for AnyOf {
    fn trace(&self, collector: &mut Collector) {
        collector.visit(&self.0);
    }
}

pub fn register() {
    let methods = [Function::new("private __construct()", |_| Ok(()))];
    CLASS.set(register_class("Pharox\\AnyOf", &[], &methods).make_final());
}

pub fn new(values: Value) -> Result<Value> {
    let object = CLASS.get().allocate()?;
    state::attach(&object, AnyOf(values));
    Ok(object)
}

/// `None` for anything but such an object.
pub fn values(object: &Value) -> Option<Value> {
    state::find::<AnyOf>(object).map(|any_of| any_of.0.clone())
}
