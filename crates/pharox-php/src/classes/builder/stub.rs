//! `Pharox\Stub`: the command's stub generator, with a fluent face.

use std::cell::RefCell;

use pharox_build::{Stub, Web};
use pharox_zend::state::{self, State};
use pharox_zend::{Call, Class, Function, Result, Value};

use crate::messages::phar_exception;

pub const CLASS: &str = "Pharox\\Stub";

#[derive(Default)]
struct Settings(RefCell<Stub>);

impl State for Settings {}

pub fn methods() -> Vec<Function> {
    vec![
        Function::new("__construct()", |call: &Call| {
            state::attach(&call.this(), Settings::default());
            Ok(())
        }),
        Function::new("static create(): static", |_: &Call| {
            Class::named(CLASS)?.instantiate(&[])
        }),
        Function::new("setShebang(?string $shebang): static", |call: &Call| {
            try_change(call, |stub| stub.set_shebang(call.bytes(0)))
        }),
        Function::new("setBanner(?string $banner): static", |call: &Call| {
            change(call, |stub| stub.banner = call.bytes(0).map(Vec::from))
        }),
        Function::new("mapPhar(?string $alias): static", |call: &Call| {
            try_change(call, |stub| stub.set_alias(call.bytes(0)))
        }),
        Function::new("addRequire(string $localName): static", |call: &Call| {
            try_change(call, |stub| stub.require(call.bytes(0).unwrap_or_default()))
        }),
        Function::new(
            "interceptFileFuncs(bool $enable = true): static",
            |call: &Call| change(call, |stub| stub.intercepts = call.bool(0).unwrap_or(true)),
        ),
        Function::new(
            "webPhar(string $index = \"index.php\", ?string $fileNotFoundScript = null): static",
            |call: &Call| {
                let web = Web {
                    index: call.optional_path(0)?.unwrap_or(b"index.php").into(),
                    not_found: call.optional_path(1)?.map(Vec::from),
                };
                change(call, |stub| stub.web = Some(web))
            },
        ),
        Function::new(
            "selfExtracting(bool $enable = true): static",
            |call: &Call| {
                change(call, |stub| {
                    stub.is_self_extracting = call.bool(0).unwrap_or(true)
                })
            },
        ),
        Function::new("getStub(): string", |call: &Call| code(&call.this())),
        Function::new("__toString(): string", |call: &Call| code(&call.this())),
    ]
}

pub fn code(object: &Value) -> Result<Vec<u8>> {
    let code = state::of::<Settings>(object)?.0.borrow().code();
    code.map_err(|error| phar_exception(error.to_string()))
}

fn change(call: &Call, apply: impl FnOnce(&mut Stub)) -> Result<Value> {
    try_change(call, |stub| {
        apply(stub);
        Ok(())
    })
}

/// A failure is blamed on the first argument.
fn try_change(
    call: &Call,
    apply: impl FnOnce(&mut Stub) -> pharox_build::Result<()>,
) -> Result<Value> {
    let settings = state::of::<Settings>(&call.this())?;
    let applied = apply(&mut settings.0.borrow_mut());
    applied.map_err(|error| call.value_error(0, &format!("is not valid: {error}")))?;
    Ok(call.this())
}
