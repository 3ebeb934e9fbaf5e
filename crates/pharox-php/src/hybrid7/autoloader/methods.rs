//! `Pharox\Autoloader`.

use std::rc::Rc;

use pharox_core::classmap::{Classmap, section_name};
use pharox_core::source::Symbol;
use pharox_zend::{Call, Class, Function, Result, Value, call_function, runtime, state};

use super::loader::{Loader, updates_automatically};
use super::{map_file, paths, script};
use crate::hybrid7::class::register_class;

const NAME: &str = "Pharox\\Autoloader";

pub fn register() -> Class {
    let methods = [
        Function::new("__construct(array $map, string $base)", construct),
        Function::new("__invoke(string $class): bool", |call| {
            loader(call)?.load(Symbol::Class, call.string(0)?)
        }),
        Function::new(
            "load(string $name, string $kind = \"class\"): bool",
            |call| loader(call)?.load(symbol(call)?, call.string(0)?),
        ),
        Function::new(
            "find(string $name, string $kind = \"class\"): ?string",
            |call| Ok(loader(call)?.find(symbol(call)?, call.string(0)?)),
        ),
        Function::new(
            "static hookup(?string $mapFile = null, array|string|null $dirs = null): Pharox\\Autoloader",
            hookup,
        ),
        Function::new(
            "static update(?string $mapFile = null, array|string|null $dirs = null): array",
            update,
        ),
        Function::new("static pharBase(?string $file = null): ?string", |call| {
            let script = call
                .optional_path(0)?
                .map_or_else(runtime::executing_file, <[u8]>::to_vec);
            Ok(paths::phar_base(&script))
        }),
    ];
    register_class(NAME, &[], &methods)
}

fn loader(call: &Call) -> Result<Rc<Loader>> {
    state::of(&call.this())
}

fn symbol(call: &Call) -> Result<Symbol> {
    let kind = call.bytes(1).unwrap_or(b"class");
    Classmap::SYMBOLS
        .into_iter()
        .find(|&symbol| section_name(symbol).as_bytes() == kind)
        .ok_or_else(|| call.value_error(1, "must be \"class\", \"function\" or \"const\""))
}

fn construct(call: &Call) -> Result<()> {
    let map = call.value(0).filter(|map| map_file::is_map(map)).cloned();
    let map = map.ok_or_else(|| {
        call.value_error(
            0,
            "must hold arrays under \"class\", \"function\" or \"const\"",
        )
    })?;
    state::attach(
        &call.this(),
        Loader::new(map, paths::directory(call.path(1)?), None, Vec::new()),
    );
    Ok(())
}

/// The loaders that `hookup()` has registered, with their objects.
fn hooked() -> Result<Vec<(Value, Rc<Loader>)>> {
    let callables = call_function("spl_autoload_functions", &[])?;
    let loaders = callables.pairs().filter_map(|(_, callable)| {
        let object = callable.get("0").unwrap_or(callable);
        let loader = state::find::<Loader>(&object).filter(|loader| loader.file.is_some())?;
        Some((object, loader))
    });
    Ok(loaders.collect())
}

fn hookup(call: &Call) -> Result<Value> {
    let file = call
        .optional_path(0)?
        .map_or_else(|| Ok(paths::default_map_file()), script::map_file)?;
    let directories = paths::directories(call, 1)?;
    if let Some((object, _)) = hooked()?
        .into_iter()
        .find(|(_, loader)| loader.file.as_ref() == Some(&file))
    {
        return Ok(object);
    }
    let object = Class::named(NAME)?.allocate()?;
    state::attach(
        &object,
        Loader::open(file, directories, updates_automatically())?,
    );
    call_function("spl_autoload_register", std::slice::from_ref(&object))?;
    Ok(object)
}

fn update(call: &Call) -> Result<Value> {
    let hooked: Vec<_> = hooked()?.into_iter().map(|(_, loader)| loader).collect();
    let file = match (call.optional_path(0)?, &hooked[..]) {
        (Some(file), _) => Some(script::map_file(file)?),
        (None, [only]) => only.file.clone(),
        (None, _) => None,
    };
    let file = file.unwrap_or_else(paths::default_map_file);
    let live = hooked
        .into_iter()
        .find(|loader| loader.file.as_ref() == Some(&file));
    let directories = paths::directories(call, 1)?;
    let loader = match &live {
        Some(live) if directories.is_empty() => live.clone(),
        _ => Loader::open(file, directories, true)?.into(),
    };
    let map = loader.rescan()?;
    loader.save(&map)?;
    let map = map_file::to_array(&map);
    live.inspect(|live| live.set_map(map.clone()));
    Ok(map)
}
