//! A script that is named as a map stands for the map beside it. It is neither run nor replaced.

use std::io::Read;

use pharox_core::classmap::{MAP_NAME, Role};
use pharox_core::{name, os};
use pharox_zend::{Class, PhpStream, Result, runtime};

use super::paths;
use crate::{filename, registry};

/// No more is read of a file: it is enough to tell, and the file may be an archive.
const MAX_READ: u64 = 16 << 20;

/// The map that a path from a script means.
pub fn map_file(path: &[u8]) -> Result<Vec<u8>> {
    let file = paths::map_file(path);
    if name::file_name(&file) == MAP_NAME || (role(&file) != Role::Script && !is_running(&file)?) {
        return Ok(file);
    }
    // It may be a phar with no extension, named by its stub.
    let root = paths::phar_base(&file).filter(|_| !filename::is_url(&file));
    Ok(name::join(
        &root.unwrap_or_else(|| paths::parent(&file)),
        MAP_NAME,
    ))
}

/// A file that does not exist is free to become a map.
pub fn role(file: &[u8]) -> Role {
    if !paths::is_file(file) {
        return Role::Map;
    }
    let read = |mut stream: PhpStream| {
        let mut code = Vec::new();
        (&mut stream)
            .take(Role::HEAD_LENGTH as u64)
            .read_to_end(&mut code)
            .ok()?;
        if !Role::is_generated(&code) {
            stream.take(MAX_READ).read_to_end(&mut code).ok()?;
        }
        Some(Role::of(&code))
    };
    PhpStream::open(file, false)
        .and_then(read)
        .unwrap_or(Role::Returning)
}

/// Whether the present call comes, at any depth, from code in `file`.
pub fn is_running(file: &[u8]) -> Result<bool> {
    let real = match registry::resolve_path(file) {
        Ok(path) if !filename::is_url(file) => os::bytes_of(&path).to_vec(),
        _ => file.to_vec(),
    };
    // Unlike `debug_backtrace()`, this cannot be disabled.
    let trace = Class::named("Exception")?
        .allocate()?
        .call_method("gettrace", &[])?;
    let mut callers = trace.pairs().filter_map(|(_, frame)| frame.get("file"));
    Ok(runtime::executing_file() == real || callers.any(|caller| caller.as_bytes() == Some(&real)))
}
