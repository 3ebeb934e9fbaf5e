//! Running code from archives: stubs, includes, OPcache, and relative paths.

mod file_functions;
mod include_path;
mod opcache;
mod scripts;

pub use file_functions::{FileFunctions, enable as intercept_file_functions};
pub use opcache::{is_opcache_asking, stamp_of};
pub use scripts::{Scripts, note_included};

pub fn reset() {
    file_functions::reset();
    opcache::reset();
}
