//! Metadata of archives and entries. It stays serialized until `getMetadata()` asks for it.

use pharox_core::{Bytes, Format, serialized};
use pharox_zend::{Call, Result, Value, runtime};

/// The first argument of `call`.
pub(super) fn serialize(call: &Call) -> Result<Option<Bytes>> {
    Ok(call
        .value(0)
        .map(runtime::serialize)
        .transpose()?
        .map(Into::into))
}

/// The options for `unserialize()` in the first argument of `call`, if there are any.
pub(super) fn options(call: &Call) -> Option<&Value> {
    call.value(0)
        .filter(|options| options.pairs().next().is_some())
}

pub(super) fn unserialize(
    bytes: Option<Bytes>,
    format: Format,
    call: &Call,
    caller: &str,
) -> Result<Value> {
    match bytes {
        None => Ok(Value::null()),
        // Other tools put plain text in a zip's comments.
        Some(text) if format == Format::Zip && !serialized::is_serialized(&text) => {
            Ok((&*text).into())
        }
        Some(bytes) => runtime::unserialize(&bytes, options(call), caller),
    }
}
