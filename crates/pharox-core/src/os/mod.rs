//! Every call that only Unix or Linux has. A port to another system starts and ends here.

mod attributes;
mod cores;
pub(crate) mod directory;
pub mod environment;
mod files;
mod identity;
pub(crate) mod locks;
mod paths;
mod process;
pub(crate) mod signals;
pub(crate) mod staging;

pub(crate) use attributes::copy_attributes;
pub(crate) use cores::Core;
pub(crate) use files::{
    append_file, create_with_mode, open_regular_file, read_exact_at, write_all_at,
};
pub use files::{check_writable, flush_file_system, set_mode, symlink};
pub use identity::{FileId, Status};
pub use paths::{bytes_of, path_of};
pub(crate) use process::descriptor_limit;
pub use process::umask;
