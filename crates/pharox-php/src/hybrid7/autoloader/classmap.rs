//! `Pharox\Classmap`.

use std::cell::RefCell;
use std::rc::Rc;

use pharox_core::classmap::Scanner;
use pharox_zend::state::{self, State};
use pharox_zend::{Call, Class, Function, Result, Value};

use super::{map_file, paths, scan, script};
use crate::hybrid7::class::register_class;

struct Builder(RefCell<Scanner>);

impl State for Builder {}

pub fn register() -> Class {
    let methods = [
        Function::new("__construct(?string $base = null)", |call| {
            let scanner = scan::scanner(call.optional_path(0)?)?;
            state::attach(&call.this(), Builder(scanner.into()));
            Ok(())
        }),
        Function::new("process_dir(string $dir): static", process_dir),
        Function::new("toArray(): array", |call| {
            Ok(map_file::to_array(&snapshot(call)?.map))
        }),
        Function::new("write(string $file): void", |call| {
            let file = script::map_file(call.path(0)?)?;
            map_file::write(&scan::map_for(&snapshot(call)?, &file), &file)
        }),
        Function::new(
            "static update(string $mapFile, array|string $dirs): array",
            update,
        ),
    ];
    register_class("Pharox\\Classmap", &[], &methods)
}

fn builder(call: &Call) -> Result<Rc<Builder>> {
    state::of(&call.this())
}

/// A copy, because PHP code that runs meanwhile may use the object.
fn snapshot(call: &Call) -> Result<Scanner> {
    Ok(builder(call)?.0.borrow().clone())
}

fn process_dir(call: &Call) -> Result<Value> {
    for directory in paths::directories(call, 0)? {
        let warnings = scan::scan(&mut builder(call)?.0.borrow_mut(), &directory)?;
        scan::report(&warnings)?;
    }
    Ok(call.this())
}

fn update(call: &Call) -> Result<Value> {
    let file = script::map_file(call.path(0)?)?;
    let map = scan::map_for(&scan::scan_all(&paths::directories(call, 1)?)?, &file);
    map_file::write(&map, &file)?;
    Ok(map_file::to_array(&map))
}
