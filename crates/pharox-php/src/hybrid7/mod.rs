//! `db()` and the class-map autoloader.

pub fn register() {}

pub fn reset() {}
