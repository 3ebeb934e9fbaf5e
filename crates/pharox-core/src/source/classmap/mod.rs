//! Finds the classes, functions and constants that PHP files declare.

mod anchor;
mod location;
mod map;
mod role;
mod scan;
mod tree;

pub use location::Location;
pub use map::{BASE, Classmap, key, section_name, write_atomically};
pub use role::{MAP_NAME, Role};
pub use scan::{Scanner, Warning};
