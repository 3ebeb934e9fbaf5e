//! Reduces mago's stubs of PHP and its extensions to three sorted lists of names.

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs, io};

use mago_prelude::Prelude;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let known = Prelude::build().metadata;
    let functions = known
        .function_likes
        .keys()
        .filter(|(class, _)| class.is_empty());
    write(
        "classes",
        known
            .class_likes
            .keys()
            .map(|name| name.as_bytes().to_ascii_lowercase()),
    )?;
    write(
        "functions",
        functions.map(|(_, name)| name.as_bytes().to_ascii_lowercase()),
    )?;
    write(
        "constants",
        known
            .constants
            .values()
            .map(|constant| constant.name.as_bytes().to_vec()),
    )
}

fn write(list: &str, names: impl Iterator<Item = Vec<u8>>) -> io::Result<()> {
    // The stubs also declare the analyser's own helpers.
    let names: BTreeSet<_> = names
        .filter(|name| !name.to_ascii_lowercase().starts_with(b"mago\\"))
        .collect();
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(
        Path::new(&folder).join(list),
        Vec::from_iter(names).join(&b'\n'),
    )
}
