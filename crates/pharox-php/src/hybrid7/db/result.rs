//! `Pharox\Result`.

use std::rc::Rc;

use pharox_core::name::lossy;

use super::cursor::Cursor;
use super::forward;
use super::hydrate::Hydrator;
use crate::hybrid7::register_class;
use crate::zend::{Call, Class, ClassSlot, Function, Result, Throw, Value, runtime, state};

static CLASS: ClassSlot = ClassSlot::empty();

pub fn register() -> Class {
    let methods = [
        Function::new("private __construct()", |_| Ok(())),
        Function::new("into(string $class): static", into),
        Function::new("__get(string $name): mixed", column),
        Function::new("__isset(string $name): bool", has_column),
        Function::new("__call(string $name, array $arguments): mixed", |call| {
            forward::call(call, &*cursor(call)?)
        }),
        Function::new("offsetGet(mixed $offset): mixed", column),
        Function::new("offsetExists(mixed $offset): bool", has_column),
        Function::new(
            "offsetSet(mixed $offset, mixed $value): void",
            refuse_change,
        ),
        Function::new("offsetUnset(mixed $offset): void", refuse_change),
        Function::new("rewind(): void", |call| cursor(call)?.resume()),
        Function::new("valid(): bool", |call| cursor(call)?.has_row()),
        Function::new("current(): ?object", |call| cursor(call)?.current()),
        Function::new("key(): int", |call| Ok(cursor(call)?.position())),
        Function::new("next(): void", |call| cursor(call)?.advance()),
    ];
    CLASS.set(register_class(
        "Pharox\\Result",
        &["Iterator", "ArrayAccess"],
        &methods,
    ));
    CLASS.get().make_final()
}

pub fn wrap(statement: Value, pdo: Value) -> Result<Value> {
    let result = CLASS.get().allocate()?;
    state::attach(&result, Cursor::new(statement, pdo));
    Ok(result)
}

fn cursor(call: &Call) -> Result<Rc<Cursor>> {
    state::of(&call.this())
}

fn into(call: &Call) -> Result<Value> {
    let hydrator = Hydrator::for_class(call.string(0)?)?;
    cursor(call)?.hydrator.replace(Some(hydrator.into()));
    Ok(call.this())
}

fn column(call: &Call) -> Result<Option<Value>> {
    let name = call.string(0)?;
    let Some(row) = cursor(call)?.first_row()? else {
        return Ok(None);
    };
    let value = row.get(name);
    if value.is_none() {
        runtime::warn(&format!("Undefined column \"{}\"", lossy(name)));
    }
    Ok(value)
}

fn has_column(call: &Call) -> Result<bool> {
    let name = call.string(0)?;
    let value = cursor(call)?.first_row()?.and_then(|row| row.get(name));
    Ok(value.is_some_and(|value| !value.is_null()))
}

fn refuse_change(_: &Call) -> Result<()> {
    Err(Throw::new(
        "LogicException",
        "A query's result is read-only",
    ))
}
