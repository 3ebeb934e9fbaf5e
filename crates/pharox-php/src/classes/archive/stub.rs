//! The stub and the alias, which only an executable archive has.

use std::io::Read;
use std::rc::Rc;

use pharox_core::name::lossy;
use pharox_core::{Format, is_valid_alias, os, stub};
use pharox_zend::{Call, Function, PhpStream, Result, Throw, Value, runtime};

use super::{READ_ONLY_ARCHIVE, extend, this, writable};
use crate::classes::since_84;
use crate::messages::{phar_exception, runtime_exception, unexpected_value};
use crate::registry::{self, Handle};

const MAX_INDEX_NAME: usize = 400;

pub(super) fn methods(is_data: bool) -> Vec<Function> {
    let pick = |data, executable| if is_data { data } else { executable };
    let set_alias_older = "setAlias(string $alias): ~bool";
    let set_default_older =
        "setDefaultStub(?string $index = null, ?string $webIndex = null): ~bool";
    let set_default_newer =
        "setDefaultStub(?string $index = null, ?string $webIndex = null): ~true";
    let set_stub_newer = pick(
        "setStub($stub, int $length = UNKNOWN): true",
        "setStub($stub, int $length = UNKNOWN): ~true",
    );
    vec![
        Function::new("getAlias(): ~?string", get_alias),
        Function::new(
            since_84(
                pick(set_alias_older, "setAlias(string $alias): ~true"),
                set_alias_older,
            ),
            set_alias,
        ),
        Function::new("getStub(): ~string", get_stub),
        Function::new(
            since_84(set_stub_newer, "setStub($stub, int $length = UNKNOWN)"),
            set_stub,
        ),
        Function::new(
            since_84(
                pick(set_default_older, set_default_newer),
                set_default_older,
            ),
            set_default_stub,
        ),
        Function::new(
            "final static createDefaultStub(?string $index = null, ?string $webIndex = null): string",
            |call: &Call| loader(call, phar_exception),
        ),
    ]
}

fn refuse_data(handle: &Handle, what: &str) -> Result<()> {
    if handle.is_data() {
        return Err(unexpected_value(format!(
            "A Phar {what} cannot be set in a plain {} archive",
            handle.format()
        )));
    }
    Ok(())
}

fn get_alias(call: &Call) -> Result<Option<Vec<u8>>> {
    let handle = this(call)?;
    let archive = handle.archive();
    let alias = archive
        .alias
        .as_deref()
        .map(<[u8]>::to_vec)
        .or(handle.usage().temporary_alias());
    let is_new_data =
        handle.is_data() && (handle.versions().was_written() || !handle.versions().is_saved());
    Ok(alias.or((!is_new_data).then(|| os::bytes_of(handle.path()).to_vec())))
}

fn set_alias(call: &Call) -> Result<bool> {
    let alias = call.string(0)?;
    let handle = writable(call, || unexpected_value(READ_ONLY_ARCHIVE))?;
    refuse_data(&handle, "alias")?;
    let old = handle.archive().alias.clone();
    if old.as_deref() == Some(alias) {
        return Ok(true);
    }
    if !is_valid_alias(alias) {
        return Err(unexpected_value(format!(
            "Invalid alias \"{}\" specified for phar \"{}\"",
            lossy(alias),
            handle.path().display()
        )));
    }
    registry::claim_alias(alias, &handle).map_err(|owner: Rc<Handle>| {
        phar_exception(format!(
            "alias \"{}\" is already used for archive \"{}\" and cannot be used for other archives",
            lossy(alias),
            owner.path().display()
        ))
    })?;
    extend(&handle, |archive| {
        archive.alias = (!alias.is_empty()).then(|| alias.into())
    })
    .inspect_err(|_| registry::release_alias(alias, &handle))?;
    handle.usage().drop_temporary_alias();
    if let Some(old) = old {
        registry::release_alias(&old, &handle);
    }
    Ok(true)
}

fn get_stub(call: &Call) -> Result<Value> {
    let archive = this(call)?.archive();
    match archive.stub.as_deref() {
        None if archive.format == Format::Phar && archive.entries.is_empty() => {
            Err(runtime_exception("Unable to read stub"))
        }
        None if archive.format == Format::Phar => Ok((&*stub::default_for(Format::Phar)).into()),
        code => Ok(code.unwrap_or_default().into()),
    }
}

fn set_stub(call: &Call) -> Result<bool> {
    let handle = writable(call, || {
        unexpected_value("Cannot change stub, phar is read-only")
    })?;
    refuse_data(&handle, "stub")?;
    let code = stub::terminate(&given_stub(call)?).ok_or_else(|| {
        let path = handle.path().display();
        phar_exception(match handle.format() {
            Format::Phar => {
                format!("illegal stub for phar \"{path}\" (__HALT_COMPILER(); is missing)")
            }
            format => format!("illegal stub for {format}-based phar \"{path}\""),
        })
    })?;
    extend(&handle, |archive| archive.stub = Some(code)).map(|()| true)
}

fn given_stub(call: &Call) -> Result<Vec<u8>> {
    let Some(resource) = call.value(0).filter(|stub| stub.is_resource()) else {
        if call.count() > 1 {
            return Err(Throw::new(
                "ArgumentCountError",
                "Phar::setStub() expects exactly 1 argument, 2 given",
            ));
        }
        return call.string(0).map(<[u8]>::to_vec);
    };
    if cfg!(php83) {
        runtime::deprecated("Calling Phar::setStub(resource $stub, int $length) is deprecated")?;
    }
    let limit = call
        .int(1)
        .filter(|&length| length > 0)
        .map_or(u64::MAX, |length| length as u64);
    let mut code = Vec::new();
    let read = PhpStream::from_value(resource)
        .and_then(|stream| stream.take(limit).read_to_end(&mut code).ok());
    read.map(|_| code)
        .ok_or_else(|| unexpected_value("Cannot change stub, unable to read from input stream"))
}

fn set_default_stub(call: &Call) -> Result<bool> {
    let handle = this(call)?;
    refuse_data(&handle, "stub")?;
    let format = handle.format();
    if let Some(index) = (0..2)
        .find(|&index| call.bytes(index).is_some())
        .filter(|_| format != Format::Phar)
    {
        return Err(call.value_error(
            index,
            "must be null for a tar- or zip-based phar stub, string given",
        ));
    }
    if handle.is_readonly() {
        return Err(unexpected_value("Cannot change stub: phar.readonly=1"));
    }
    let code = if format == Format::Phar {
        loader(call, unexpected_value)?.into()
    } else {
        stub::default_for(format)
    };
    extend(&handle, |archive| archive.stub = Some(code)).map(|()| true)
}

fn loader(call: &Call, refuse: fn(String) -> Throw) -> Result<Vec<u8>> {
    let name = |index, kind| match call.optional_path(index)?.unwrap_or(b"index.php") {
        name if name.len() <= MAX_INDEX_NAME => Ok(name),
        name => Err(refuse(format!(
            "Illegal {kind} passed in for stub creation, was {} characters long, and only {MAX_INDEX_NAME} or less is allowed",
            name.len()
        ))),
    };
    Ok(stub::loader(name(0, "filename")?, name(1, "web filename")?))
}
