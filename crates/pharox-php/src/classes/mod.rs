//! The classes that scripts see.

mod archive;
mod builder;
mod file_info;
mod metadata;
mod policy;
mod reader;
mod updater;

use pharox_core::{Archive, Span};
use pharox_zend::{Array, ClassSpec, Function, Value};

use crate::constants;
use crate::settings::mode;

const PHAR: &str = "Pharox\\Phar";
const PHAR_DATA: &str = "Pharox\\PharData";
const FILE_INFO: &str = "Pharox\\PharFileInfo";
const EXCEPTION: &str = "Pharox\\PharException";

/// The name that one of the built-in extension's classes has in this load mode.
fn registered_name(global: &str) -> &str {
    let namespaced = [PHAR, PHAR_DATA, FILE_INFO, EXCEPTION]
        .into_iter()
        .find(|name| name.strip_prefix("Pharox\\") == Some(global));
    namespaced
        .filter(|_| !mode::owns_global_names())
        .unwrap_or(global)
}

pub fn register_archive_classes() {
    let register = |global: &str, parent, interfaces, constants, methods: &[Function]| {
        let name = registered_name(global);
        let class = ClassSpec {
            name,
            parent: Some(parent),
            interfaces,
            constants,
            methods,
            rename: registered_name,
        }
        .register();
        if name == global {
            class.add_alias(&format!("Pharox\\{global}"));
        }
    };
    let (iterator, collection) = (
        "RecursiveDirectoryIterator",
        &["Countable", "ArrayAccess"][..],
    );
    register(
        "PharException",
        if mode::owns_global_names() {
            "Exception"
        } else {
            "PharException"
        },
        &[],
        &[],
        &[],
    );
    register(
        "Phar",
        iterator,
        collection,
        constants::ALL,
        &archive::methods(false),
    );
    register(
        "PharData",
        iterator,
        collection,
        &[],
        &archive::methods(true),
    );
    register(
        "PharFileInfo",
        "SplFileInfo",
        &["ArrayAccess"],
        &[],
        &file_info::methods(),
    );
}

pub fn register_own_classes() {
    reader::register();
    updater::register();
    policy::register();
    builder::register();
}

fn signature_array(archive: &Archive) -> Value {
    let Some(signature) = archive.signature() else {
        return false.into();
    };
    let mut result = Array::default();
    result.set("hash", signature.to_hex());
    result.set("hash_type", signature.algorithm.name());
    result.into()
}

/// In PHP's memory, so that `memory_limit` applies.
fn to_string(bytes: &Span) -> pharox_core::Result<Value> {
    Value::filled(bytes.len() as usize, |buffer| {
        bytes.read_at(0, buffer)?;
        bytes.check_unchanged()
    })
}

pub fn reset() {
    pharox_zend::spl::abandon_states();
    archive::reset();
}

/// A declaration whose return type PHP 8.4 changed.
const fn since_84(newer: &'static str, older: &'static str) -> &'static str {
    if cfg!(php84) { newer } else { older }
}
