//! The PHP extension: converts arguments, calls `pharox-core`, and words its errors as PHP's
//! built-in phar extension does.

mod builder;
mod classes;
mod filename;
mod hybrid7;
mod lifecycle;
mod mode;
mod policy;
mod registry;
mod runner;
mod settings;
mod wording;
mod wrapper;
mod zend;
