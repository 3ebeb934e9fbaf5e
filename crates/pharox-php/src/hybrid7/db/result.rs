//! `Pharox\Result`.

use std::rc::Rc;

use pharox_core::name::lossy;
use pharox_zend::{Array, Call, Class, ClassSlot, Function, Result, Throw, Value, runtime, state};

use super::cursor::Cursor;
use super::forward;
use super::hydrate::Hydrator;
use crate::hybrid7::class::register_class;

static CLASS: ClassSlot = ClassSlot::empty();

pub fn register() -> Class {
    let methods = [
        Function::new("private __construct()", |_| Ok(())),
        Function::new(
            "into(?string $class = null, mixed ...$arguments): static",
            into,
        ),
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
        Function::new("current(): object|array|null", |call| {
            cursor(call)?.current()
        }),
        Function::new("key(): int", |call| Ok(cursor(call)?.position())),
        Function::new("next(): void", |call| cursor(call)?.advance()),
        Function::new(
            "count(): int",
            |call| Ok(cursor(call)?.rows.count()? as i64),
        ),
        Function::new("jsonSerialize(): array", to_list),
    ];
    CLASS.set(register_class(
        "Pharox\\Result",
        &["Iterator", "ArrayAccess", "Countable", "JsonSerializable"],
        &methods,
    ));
    CLASS.get().make_final()
}

pub fn wrap(cursor: Cursor) -> Result<Value> {
    let result = CLASS.get().allocate()?;
    state::attach(&result, cursor);
    Ok(result)
}

fn cursor(call: &Call) -> Result<Rc<Cursor>> {
    state::of(&call.this())
}

fn into(call: &Call) -> Result<Value> {
    let (arguments, named) = (call.rest(1), call.extra_named());
    let hydrator = match call.bytes(0) {
        Some(class) => Hydrator::for_class(class, arguments, named.into())?,
        None if arguments.is_empty() && named.is_none() => Hydrator::Row,
        None => return Err(call.value_error(0, "must not be null when there are other arguments")),
    };
    cursor(call)?.hydrator.replace(Some(hydrator.into()));
    Ok(call.this())
}

/// Uses up no row.
fn to_list(call: &Call) -> Result<Array> {
    let cursor = cursor(call)?;
    let hydrator = cursor.hydrator.get();
    let rows = cursor.peek_all()?.into_iter().map(|row| row.by_name);
    match hydrator {
        Some(hydrator) => rows.map(|row| hydrator.build(row)).collect(),
        None => Ok(rows.collect()),
    }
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
