//! `db()` and the class-map autoloader.

mod autoloader;
mod class;
mod db;

use pharox_zend::ini::{self, Setting};

const GLOBAL_NAMES: &str = "pharox.hybrid7";

static SETTINGS: &[Setting] = &[Setting {
    name: GLOBAL_NAMES,
    default: "0",
    allows: None,
}];

pub fn register() {
    ini::register(SETTINGS);
    let with_global_names = ini::flag(GLOBAL_NAMES);
    db::register(with_global_names);
    autoloader::register(with_global_names);
}

/// All state belongs to objects, and goes with them.
pub fn reset() {}
