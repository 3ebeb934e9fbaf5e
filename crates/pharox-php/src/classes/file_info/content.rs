//! The bytes of one entry.

use pharox_core::name::lossy;
use pharox_core::{Entry, Kind};
use pharox_zend::{Call, Function, Result, Value, call_function};

use super::this;
use crate::messages::{READONLY, bad_call};
use crate::registry::Node;
use crate::settings;

pub(super) fn methods() -> Vec<Function> {
    vec![
        Function::new("getCRC32(): ~int", crc32),
        Function::new("getContent(): ~string", content),
        Function::new("setContent(string $content): ~void", set_content),
    ]
}

fn crc32(call: &Call) -> Result<i64> {
    let info = this(call)?;
    let entry = info.entry()?;
    if entry.is_dir() {
        return Err(bad_call("Phar entry is a directory, does not have a CRC"));
    }
    if !info.handle.is_crc_checked(&info.name) {
        return Err(bad_call("Phar entry was not CRC checked"));
    }
    let crc = entry
        .content
        .declared_crc()
        .map_or_else(|| entry.content.stream(&info.name, |_| Ok(())), Ok);
    crc.map(i64::from)
        .map_err(|error| bad_call(info.handle.describe(&error)))
}

fn content(call: &Call) -> Result<Value> {
    let info = this(call)?;
    let subject = || {
        format!(
            "\"{}\" in phar \"{}\"",
            lossy(&info.name),
            info.handle.path().display()
        )
    };
    match info.location().node(true) {
        Some(Node::Entry(name, entry)) if entry.is_file() => {
            let read = info
                .handle
                .unpack(&name, &entry.content)
                .and_then(|bytes| crate::classes::to_string(&bytes));
            read.map_err(|error| {
                bad_call(format!(
                    "phar error: Cannot retrieve contents, {}: {}",
                    subject(),
                    info.handle.describe(&error)
                ))
            })
        }
        Some(Node::Mounted(target)) if !info.entry()?.is_dir() => {
            call_function("file_get_contents", &[target.into()])
        }
        Some(
            Node::Entry(
                _,
                Entry {
                    kind: Kind::Directory,
                    ..
                },
            )
            | Node::Directory(_)
            | Node::Mounted(_),
        ) => Err(bad_call(format!(
            "phar error: Cannot retrieve contents, {} is a directory",
            subject()
        ))),
        _ => Err(bad_call(format!(
            "phar error: Cannot retrieve contents of {}",
            subject()
        ))),
    }
}

/// Keeps the entry's mode, compression and metadata.
fn set_content(call: &Call) -> Result<()> {
    let (info, options) = (this(call)?, settings::options());
    if info.handle.is_readonly() {
        return Err(bad_call(READONLY));
    }
    info.handle.check_new_file(&info.name).map_err(bad_call)?;
    let content = info
        .handle
        .keep(call.string(0)?, &options)
        .map_err(info.handle.exception())?;
    info.change(|entry| {
        *entry = Entry {
            kind: Kind::File,
            content,
            modified: options.now(),
            ..entry.clone()
        }
    })
}
