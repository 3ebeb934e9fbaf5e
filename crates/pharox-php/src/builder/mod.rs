//! Building phars from PHP.

pub fn register() {}
