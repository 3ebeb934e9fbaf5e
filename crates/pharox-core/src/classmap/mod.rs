//! Finds the classes, functions and constants that PHP files declare.

mod location;
mod map;
mod scan;
mod tree;

pub use location::Location;
pub use map::{Classmap, key, section_name, write_atomically};
pub use scan::{Scanner, Warning};
