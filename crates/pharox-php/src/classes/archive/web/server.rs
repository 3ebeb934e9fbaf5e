//! Makes `$_SERVER` describe the script in the archive rather than the archive.

use std::cell::Cell;

use pharox_zend::{Array, Call, Result, runtime};

use crate::messages::phar_exception;

const OPTIONAL: [&str; 4] = ["PHP_SELF", "REQUEST_URI", "SCRIPT_FILENAME", "SCRIPT_NAME"];

thread_local! {
    /// Which of [`OPTIONAL`] `mungServer()` has asked for.
    static CHOSEN: Cell<[bool; 4]> = const { Cell::new([false; 4]) };
}

pub fn reset() {
    CHOSEN.take();
}

pub(super) fn mung(call: &Call) -> Result<()> {
    let refuse = |what| {
        phar_exception(format!(
            "{what} passed to Phar::mungServer(), expecting an array of any of these strings: {}",
            OPTIONAL.join(", ")
        ))
    };
    let names: Vec<_> = call
        .value(0)
        .into_iter()
        .flat_map(|names| names.pairs())
        .map(|(_, name)| name)
        .collect();
    match names.len() {
        0 => return Err(refuse("No values")),
        5.. => return Err(refuse("Too many values")),
        _ => {}
    }
    let mut chosen = CHOSEN.get();
    for name in &names {
        let name = name.as_bytes().ok_or_else(|| refuse("Non-string value"))?;
        match OPTIONAL.iter().position(|known| known.as_bytes() == name) {
            Some(index) => chosen[index] = true,
            None if cfg!(php86) => return Err(refuse("Invalid value")),
            None => {}
        }
    }
    CHOSEN.set(chosen);
    Ok(())
}

/// Each changed variable keeps its old value under `PHAR_<name>`.
pub(super) fn describe_script(base: &[u8], entry: &[u8], url: &[u8]) {
    let old = runtime::server();
    let Some(mut new) = Array::copy_of(&old) else {
        return;
    };
    let script = [b"/", entry].concat();
    let chosen = OPTIONAL
        .into_iter()
        .zip(CHOSEN.get())
        .filter_map(|(name, is_chosen)| is_chosen.then_some(name));
    for name in ["PATH_INFO", "PATH_TRANSLATED"].into_iter().chain(chosen) {
        let Some(value) = old.get(name) else { continue };
        let after = |prefix: &[u8]| {
            value
                .as_bytes()?
                .strip_prefix(prefix)
                .filter(|rest| !rest.is_empty())
        };
        let replacement = match name {
            "PATH_INFO" => after(&script),
            "PHP_SELF" | "REQUEST_URI" => after(base),
            "SCRIPT_NAME" => Some(&*script),
            _ => Some(url),
        };
        if let Some(replacement) = replacement {
            new.set(name, replacement);
            new.set(format!("PHAR_{name}"), value.clone());
        }
    }
    runtime::set_server(new);
}
