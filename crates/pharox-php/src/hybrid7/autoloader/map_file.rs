//! Maps as PHP arrays and as files.

use pharox_core::classmap::{self, BASE, Classmap, section_name};
use pharox_core::name::{file_name, lossy};
use pharox_zend::{Array, Result, Value, call_function, globals, runtime};

use super::failure::failure;
use super::{paths, script};
use crate::registry::{self, LoadError};
use crate::{filename, settings};

pub fn to_array(map: &Classmap) -> Value {
    let mut array = Array::default();
    for symbol in Classmap::SYMBOLS {
        let mut section = Array::default();
        map.section(symbol)
            .for_each(|(key, file)| section.set(key, file));
        array.set(section_name(symbol), section);
    }
    array.set("fp", map.fingerprint());
    if !map.base.is_empty() {
        array.set(BASE, &map.base[..]);
    }
    array.into()
}

pub fn is_map(value: &Value) -> bool {
    let sections = Classmap::SYMBOLS.map(|symbol| value.get(section_name(symbol)));
    let is_bare = value.is_array() && value.count() == 0;
    (is_bare || sections.iter().any(Option::is_some))
        && sections.iter().flatten().all(Value::is_array)
}

/// `None` if there is no such file.
pub fn read(file: &[u8]) -> Result<Option<Value>> {
    if !paths::is_file(file) {
        return Ok(None);
    }
    let refuse = |reason| Err(failure(format!("\"{}\" {reason}", lossy(file))));
    if script::is_running(file)? {
        return refuse("is a running script, not a class map");
    }
    let map = globals::evaluate("static fn () => require func_get_arg(0)")?.call(&[file.into()])?;
    if !is_map(&map) {
        return refuse("does not return a class map");
    }
    Ok(Some(map))
}

pub fn write(map: &Classmap, file: &[u8]) -> Result<()> {
    let cannot_write = |reason: &str| {
        failure(format!(
            "Cannot write the class map \"{}\": {reason}",
            lossy(file)
        ))
    };
    if !script::role(file).may_be_replaced(file_name(file)) || script::is_running(file)? {
        return Err(cannot_write(
            "it is a script, or cannot be read; name another file, or delete it first",
        ));
    }
    let php = map.to_php();
    if filename::is_url(file) {
        if call_function("file_put_contents", &[file.into(), php.into()])?
            .as_int()
            .is_none()
        {
            return Err(cannot_write(
                "its stream could not be written; for a phar, check phar.readonly",
            ));
        }
    } else {
        let path = registry::resolve_path(file).map_err(|error| match error {
            LoadError::Refused(reason) => cannot_write(&reason),
            _ => cannot_write("its directory does not exist"),
        })?;
        classmap::write_atomically(&path, &php, &settings::options())
            .map_err(|error| cannot_write(&error.to_string()))?;
        runtime::clear_stat_cache();
    }
    // OPcache goes by the date, and not at every request. It may be absent, or restricted.
    let forget = globals::evaluate(
        "static fn ($file) => function_exists('opcache_invalidate') && @opcache_invalidate($file, true)",
    )?;
    forget.call(&[file.into()]).map(drop)
}
