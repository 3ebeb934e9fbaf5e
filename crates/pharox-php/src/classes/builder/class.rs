//! `Pharox\Builder`. It calls the archive's own methods, so every guard of theirs holds.

use std::cell::{Cell, RefCell};

use pharox_zend::state::{self, Collector, State};
use pharox_zend::{Array, Call, Class, Function, Result, Throw, Value};

use super::actions::{self, Action};
use super::event::Event;
use super::{manifest, stub};

pub const CLASS: &str = "Pharox\\Builder";

const ARCHIVE_CLASSES: [&str; 4] = ["Pharox\\Phar", "Pharox\\PharData", "Phar", "PharData"];

/// A listener that sets off its own action without end would overflow the C stack.
const MAX_NESTING: u32 = 32;

struct Builder {
    archive: Value,
    /// In the order in which they are called.
    listeners: RefCell<Vec<Listener>>,
    nesting: Cell<u32>,
}

struct Listener {
    action: i64,
    priority: i64,
    closure: Value,
}

impl State for Builder {
    fn trace(&self, collector: &mut Collector) {
        collector.visit(&self.archive);
        if let Ok(listeners) = self.listeners.try_borrow() {
            listeners.iter().for_each(|it| collector.visit(&it.closure));
        }
    }
}

pub fn methods() -> Vec<Function> {
    vec![
        Function::new("__construct(object $archive)", construct),
        Function::new("static create(string $filename): static", |call: &Call| {
            let phar = Class::named("Pharox\\Phar")?.instantiate(&[call.path(0)?.into()])?;
            Class::named(CLASS)?.instantiate(&[phar])
        }),
        Function::new(
            "static buildManifest(string $path, ?string $target = null): array",
            manifest::build,
        ),
        Function::new("getArchive(): object", |call: &Call| {
            Ok(state::of::<Builder>(&call.this())?.archive.clone())
        }),
        Function::new(
            "observe(int $action, callable $listener, int $priority = 0): static",
            observe,
        ),
        Function::new("addEmptyDir(string $directory): bool", |call: &Call| {
            add(call, actions::ADD_DIR)
        }),
        Function::new(
            "addFile(string $filename, ?string $localName = null): bool",
            |call: &Call| add(call, actions::ADD_FILE),
        ),
        Function::new(
            "addFromString(string $localName, string $contents): bool",
            |call: &Call| add(call, actions::ADD_STRING),
        ),
        Function::new(
            "buildFromDirectory(string $directory, string $pattern = \"\"): array",
            |call: &Call| build(call, actions::BUILD_DIR, "".into()),
        ),
        Function::new(
            "buildFromIterator(Traversable $iterator, ?string $baseDirectory = null): array",
            |call: &Call| build(call, actions::BUILD_ITERATOR, Value::null()),
        ),
        Function::new("setStub(Pharox\\Stub|string $stub): bool", |call: &Call| {
            let given = Value::from(call.value(0).cloned());
            let code = if given.is_instance_of(stub::CLASS) {
                stub::code(&given)?.into()
            } else {
                given
            };
            Ok(perform(call, actions::SET_STUB, vec![code])?.is_some())
        }),
    ]
}

fn construct(call: &Call) -> Result<()> {
    let is_archive = |value: &&Value| {
        ARCHIVE_CLASSES
            .iter()
            .any(|class| value.is_instance_of(class))
    };
    let archive = call.value(0).filter(is_archive).cloned();
    let builder = Builder {
        archive: archive.ok_or_else(|| call.type_error(0, "Phar|PharData"))?,
        listeners: RefCell::default(),
        nesting: Cell::default(),
    };
    state::attach(&call.this(), builder);
    Ok(())
}

fn observe(call: &Call) -> Result<Value> {
    let builder = state::of::<Builder>(&call.this())?;
    let (action, priority) = (call.int(0).unwrap_or(0), call.int(2).unwrap_or(0));
    if actions::ALL.iter().all(|known| known.code != action) {
        return Err(call.value_error(0, "must be one of the constants of Pharox\\Builder"));
    }
    // A closure keeps the access that the caller has now, to a private method for one.
    let closure = Value::from("Closure::fromCallable").call(&[call.value(1).cloned().into()])?;
    let mut listeners = builder.listeners.borrow_mut();
    let place = listeners.partition_point(|it| it.priority >= priority);
    listeners.insert(
        place,
        Listener {
            action,
            priority,
            closure,
        },
    );
    Ok(call.this())
}

fn add(call: &Call, action: &'static Action) -> Result<bool> {
    let arguments = (0..action.parameters.len()).map(|index| call.value(index).cloned().into());
    Ok(perform(call, action, arguments.collect())?.is_some())
}

fn build(call: &Call, action: &'static Action, default: Value) -> Result<Value> {
    let arguments = vec![
        call.value(0).cloned().into(),
        call.value(1).cloned().unwrap_or(default),
    ];
    Ok(perform(call, action, arguments)?.unwrap_or_else(|| Array::default().into()))
}

/// What the archive's method returns, or `None` if a listener skips it.
fn perform(call: &Call, action: &'static Action, arguments: Vec<Value>) -> Result<Option<Value>> {
    let builder = state::of::<Builder>(&call.this())?;
    let nesting = builder.nesting.get();
    if nesting == MAX_NESTING {
        let message = format!(
            "The builder's actions are nested more than {MAX_NESTING} deep; does a listener set off its own action?"
        );
        return Err(Throw::new("LogicException", message));
    }
    builder.nesting.set(nesting + 1);
    let result = builder.notify_and_call(action, arguments);
    builder.nesting.set(builder.nesting.get() - 1);
    result
}

impl Builder {
    fn notify_and_call(
        &self,
        action: &'static Action,
        arguments: Vec<Value>,
    ) -> Result<Option<Value>> {
        let (object, event) = Event::create(action, arguments)?;
        let closures: Vec<Value> = (self.listeners.borrow().iter())
            .filter(|it| it.action == action.code)
            .map(|it| it.closure.clone())
            .collect();
        for closure in closures {
            closure.call(std::slice::from_ref(&object))?;
            if event.is_skipped.get() {
                return Ok(None);
            }
        }
        self.archive
            .call_method(action.method, &event.arguments())
            .map(Some)
    }
}
