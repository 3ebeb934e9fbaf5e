//! `Pharox\BuilderEvent`: an action that is about to happen.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use pharox_zend::state::{self, Collector, State};
use pharox_zend::{Array, Call, Class, Function, Result, Value};

use super::actions::Action;

pub const CLASS: &str = "Pharox\\BuilderEvent";

pub struct Event {
    action: &'static Action,
    /// One for each of the action's parameters.
    arguments: RefCell<Vec<Value>>,
    pub is_skipped: Cell<bool>,
}

impl State for Event {
    fn trace(&self, collector: &mut Collector) {
        if let Ok(arguments) = self.arguments.try_borrow() {
            arguments.iter().for_each(|value| collector.visit(value));
        }
    }
}

impl Event {
    /// The object for the listeners, and its state.
    pub fn create(action: &'static Action, arguments: Vec<Value>) -> Result<(Value, Rc<Self>)> {
        let object = Class::named(CLASS)?.allocate()?;
        let (arguments, is_skipped) = (arguments.into(), false.into());
        state::attach(
            &object,
            Self {
                action,
                arguments,
                is_skipped,
            },
        );
        let event = state::of(&object)?;
        Ok((object, event))
    }

    pub fn arguments(&self) -> Vec<Value> {
        self.arguments.borrow().clone()
    }

    /// The position of the parameter that the call's first argument names.
    fn position(&self, call: &Call) -> Result<usize> {
        let (name, known) = (call.string(0)?, self.action.parameters);
        let unknown = || call.value_error(0, &format!("must be \"{}\"", known.join("\" or \"")));
        known
            .iter()
            .position(|it| it.as_bytes() == name)
            .ok_or_else(unknown)
    }
}

fn this(call: &Call) -> Result<Rc<Event>> {
    state::of(&call.this())
}

pub fn methods() -> Vec<Function> {
    vec![
        Function::new("private __construct()", |_: &Call| Ok(())),
        Function::new("getAction(): int", |call: &Call| {
            Ok(this(call)?.action.code)
        }),
        Function::new("getArguments(): array", |call: &Call| {
            let (event, mut named) = (this(call)?, Array::default());
            for (name, value) in event.action.parameters.iter().zip(event.arguments()) {
                named.set(name, value);
            }
            Ok(named)
        }),
        Function::new("getArgument(string $name): mixed", |call: &Call| {
            let event = this(call)?;
            Ok(event.arguments().swap_remove(event.position(call)?))
        }),
        Function::new(
            "setArgument(string $name, mixed $value): void",
            |call: &Call| {
                let event = this(call)?;
                let (position, value) = (event.position(call)?, call.value(1).cloned());
                // The old value may have a destructor, so it goes after the borrow has ended.
                let _old =
                    std::mem::replace(&mut event.arguments.borrow_mut()[position], value.into());
                Ok(())
            },
        ),
        Function::new("skip(): void", |call: &Call| {
            this(call)?.is_skipped.set(true);
            Ok(())
        }),
    ]
}
