//! Running code from archives: stubs, includes, OPcache, and relative paths.

mod file_functions;
mod include_path;
mod scripts;

pub use file_functions::{FileFunctions, enable as intercept_file_functions, reset};
pub use scripts::Scripts;
