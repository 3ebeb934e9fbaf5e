//! What an archive has besides entries and stub: path, metadata, signature, buffering.

use pharox_core::{Algorithm, Error, Signer, os};
use pharox_zend::{Call, Function, Result, Value};

use super::{READ_ONLY_ARCHIVE, change, object, this, writable};
use crate::classes::{metadata, signature_array, since_84};

use crate::messages::{READONLY, bad_call, unexpected_value};

pub(super) fn methods() -> Vec<Function> {
    vec![
        Function::new("getPath(): ~string", |call: &Call| {
            Ok(Value::from(os::bytes_of(&this(call)?.path())))
        }),
        Function::new("getVersion(): ~string", |call: &Call| {
            Ok(this(call)?.archive().api_version())
        }),
        Function::new("getModified(): ~bool", |call: &Call| {
            Ok(this(call)?.versions().was_modified())
        }),
        Function::new("isWritable(): ~bool", is_writable),
        Function::new("hasMetadata(): ~bool", |call: &Call| {
            Ok(this(call)?.archive().metadata.is_some())
        }),
        Function::new(
            "getMetadata(array $unserializeOptions = []): ~mixed",
            get_metadata,
        ),
        Function::new("setMetadata(mixed $metadata): ~void", set_metadata),
        Function::new(
            since_84("delMetadata(): ~true", "delMetadata()"),
            delete_metadata,
        ),
        Function::new("getSignature(): ~array|false", |call: &Call| {
            Ok(signature_array(&this(call)?.archive()))
        }),
        Function::new(
            "setSignatureAlgorithm(int $algo, ?string $privateKey = null): ~void",
            set_signature_algorithm,
        ),
        Function::new("isBuffering(): ~bool", |call: &Call| {
            Ok(this(call)?.versions().is_buffering())
        }),
        Function::new("startBuffering(): ~void", |call: &Call| {
            this(call).map(|handle| handle.versions().start_buffering())
        }),
        Function::new("stopBuffering(): ~void", stop_buffering),
    ]
}

fn is_writable(call: &Call) -> Result<bool> {
    let handle = this(call)?;
    let has_write_bit = handle
        .path()
        .metadata()
        .map_or(!handle.versions().is_saved(), |file| {
            !file.permissions().readonly()
        });
    Ok(has_write_bit && !handle.is_readonly())
}

fn get_metadata(call: &Call) -> Result<Value> {
    let handle = this(call)?;
    let bytes = handle.archive().metadata.clone();
    let given = object(call)?.given_metadata.borrow().clone();
    match given.filter(|(own, _)| Some(own) == bytes.as_ref() && metadata::options(call).is_none())
    {
        Some((_, value)) => Ok(value),
        None => metadata::unserialize(bytes, handle.format(), call, "Phar::getMetadata"),
    }
}

fn set_metadata(call: &Call) -> Result<()> {
    let handle = writable(call, || bad_call(READONLY))?;
    let bytes = metadata::serialize(call)?;
    change(&handle, |archive| archive.metadata = bytes.clone())?;
    object(call)?
        .given_metadata
        .replace(bytes.zip(call.value(0).cloned()));
    Ok(())
}

fn delete_metadata(call: &Call) -> Result<bool> {
    let handle = writable(call, || bad_call(READONLY))?;
    if handle.archive().metadata.is_some() {
        change(&handle, |archive| archive.metadata = None)?;
        object(call)?.given_metadata.take();
    }
    Ok(true)
}

fn set_signature_algorithm(call: &Call) -> Result<()> {
    let handle = writable(call, || {
        unexpected_value("Cannot set signature algorithm, phar is read-only")
    })?;
    let algorithm = call
        .int(0)
        .and_then(|code| Algorithm::from_code(code.try_into().ok()?));
    let algorithm =
        algorithm.ok_or_else(|| unexpected_value("Unknown signature algorithm specified"))?;
    let signer = match algorithm.needs_key() {
        true => Signer::with_key(algorithm, call.bytes(1).unwrap_or_default(), b""),
        false => Ok(Signer::keyless(algorithm)),
    };
    let signer = signer
        .map_err(|fault| Error::Signature(handle.format(), fault))
        .map_err(handle.exception())?;
    change(&handle, |archive| archive.signer = Some(signer))
}

fn stop_buffering(call: &Call) -> Result<()> {
    let handle = writable(call, || unexpected_value(READ_ONLY_ARCHIVE))?;
    handle.stop_buffering().map_err(handle.exception())
}
