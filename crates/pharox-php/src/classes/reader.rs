//! `Pharox\Reader`: looks at an archive without running, registering or trusting it.

use std::path::PathBuf;
use std::rc::Rc;

use pharox_core::name::lossy;
use pharox_core::{Archive, Entry, Error, Kind, Trust, serialized, stub};
use pharox_zend::state::{self, State};
use pharox_zend::{Array, Call, ClassSpec, Function, Result, Value};

use super::{metadata, signature_array};
use crate::constants::{compression_code, format_code};
use crate::messages::{self, phar_exception};
use crate::registry;
use crate::settings;

struct Reader {
    path: PathBuf,
    archive: Archive,
}

impl State for Reader {}

pub(super) fn register() {
    let methods = [
        Function::new("__construct(string $filename)", construct),
        Function::new("getFormat(): int", |call: &Call| {
            Ok(format_code(this(call)?.archive.format))
        }),
        Function::new("getCompression(): int", |call: &Call| {
            Ok(compression_code(this(call)?.archive.compression))
        }),
        Function::new("getStub(): ?string", |call: &Call| {
            Ok(Value::from(this(call)?.archive.stub.as_deref()))
        }),
        Function::new("getAlias(): ?string", |call: &Call| {
            Ok(Value::from(this(call)?.archive.alias.as_deref()))
        }),
        Function::new("getMappedAlias(): ?string", |call: &Call| {
            Ok(this(call)?
                .archive
                .stub
                .as_deref()
                .and_then(stub::mapped_alias))
        }),
        Function::new("getEntries(): array", |call: &Call| {
            Ok(this(call)?
                .archive
                .entries
                .iter()
                .map(|(name, entry)| describe(name, entry))
                .collect::<Array>())
        }),
        Function::new("getContent(string $name): string", content),
        Function::new("getMetadata(?string $name = null): mixed", scalar_metadata),
        Function::new("getSignature(): array|false", |call: &Call| {
            Ok(signature_array(&this(call)?.archive))
        }),
        Function::new("verify(?string $publicKey = null): bool", verify),
    ];
    ClassSpec::plain("Pharox\\Reader", &methods)
        .register_with_state()
        .make_final();
}

fn this(call: &Call) -> Result<Rc<Reader>> {
    state::of(&call.this())
}

fn construct(call: &Call) -> Result<()> {
    let path = registry::resolve_existing(call.path(0)?)?;
    let archive = Archive::open(&path, Trust::Skip, &settings::options())
        .map_err(|error| messages::exception(&error, &path))?;
    state::attach(&call.this(), Reader { path, archive });
    Ok(())
}

fn describe(name: &[u8], entry: &Entry) -> Array {
    let (kind, target) = match &entry.kind {
        Kind::File | Kind::HardLink(_) => ("file", None),
        Kind::Directory => ("dir", None),
        Kind::Symlink(target) => ("link", Some(&**target)),
        Kind::Special { .. } => ("special", None),
    };
    let mut fields = Array::default();
    fields.set("name", name);
    fields.set("type", kind);
    fields.set("size", entry.content.size() as i64);
    fields.set("compressedSize", entry.content.stored_size() as i64);
    fields.set("compression", compression_code(entry.compression));
    fields.set(
        "crc32",
        entry
            .content
            .declared_crc()
            .filter(|_| entry.is_file())
            .map(i64::from),
    );
    fields.set("permissions", i64::from(entry.mode));
    fields.set("modified", entry.modified);
    fields.set("linkTarget", target);
    fields
}

impl Reader {
    fn entry(&self, name: &[u8]) -> Result<&Entry> {
        self.archive
            .entries
            .get(name)
            .ok_or_else(|| self.no_such(name, "an entry"))
    }

    fn no_such(&self, name: &[u8], what: &str) -> pharox_zend::Throw {
        phar_exception(format!(
            "phar error: \"{}\" is not {what} in phar \"{}\"",
            lossy(name),
            self.path.display()
        ))
    }
}

fn content(call: &Call) -> Result<Value> {
    let (reader, name) = (this(call)?, call.string(0)?);
    let entries = &reader.archive.entries;
    let file = entries
        .resolve(name)
        .and_then(|real| entries.get(&real))
        .filter(|entry| entry.is_file());
    let bytes = file
        .ok_or_else(|| reader.no_such(name, "a file"))?
        .content
        .unpack(name, &settings::options());
    bytes
        .and_then(|bytes| super::to_string(&bytes))
        .map_err(|error| messages::exception(&error, &reader.path))
}

fn scalar_metadata(call: &Call) -> Result<Value> {
    let reader = this(call)?;
    let bytes = match call.bytes(0) {
        Some(name) => reader.entry(name)?.metadata.clone(),
        None => reader.archive.metadata.clone(),
    };
    if bytes.as_deref().is_some_and(serialized::holds_objects) {
        return Err(phar_exception(format!(
            "phar error: metadata in phar \"{}\" holds objects",
            reader.path.display()
        )));
    }
    metadata::unserialize(
        bytes,
        reader.archive.format,
        call,
        "Pharox\\Reader::getMetadata",
    )
}

fn verify(call: &Call) -> Result<bool> {
    let reader = this(call)?;
    let trust = call.bytes(0).map_or(Trust::Verify, Trust::Key);
    let is_same_file = |other: &Archive| {
        other
            .origin()
            .zip(reader.archive.origin())
            .is_some_and(|(a, b)| a.has_same_bytes(&b))
    };
    let error = match Archive::open(&reader.path, trust, &settings::options()) {
        Ok(verified) if is_same_file(&verified) => return Ok(verified.signature().is_some()),
        Ok(_) => Error::Overwritten,
        Err(Error::Signature(_, fault)) if fault != pharox_core::SignatureFault::BadPublicKey => {
            return Ok(false);
        }
        Err(error) => error,
    };
    Err(messages::exception(&error, &reader.path))
}
