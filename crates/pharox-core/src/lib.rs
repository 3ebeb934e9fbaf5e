//! What Pharox does, with no PHP and no `unsafe` in it.
//!
//! | Module | Job |
//! | --- | --- |
//! | [`source`] | Reads PHP code: tokens, declarations and class maps |
//! | [`sql`] | Expands the placeholders of `db()` |
//! | [`archive`] | Reads, writes, signs and extracts phar, tar and zip. All of it is also at the crate's root. |
//! | [`workers`] | Threads that last for one call |
//! | [`os`] | Every call that only Unix or Linux has |
//!
//! [`Archive::open`] reads any format; [`Archive::commit`] writes it back atomically;
//! [`Archive::extract`] unpacks it without ever leaving the destination.
//!
//! ```
//! use pharox_core::{Archive, Entry, Format, Kind, Options, Trust};
//!
//! let (folder, options) = (tempfile::tempdir()?, Options::default());
//! let mut archive = Archive::new(Format::Zip);
//! let entry = Entry::fresh(Kind::File, 0o644, b"Hello".to_vec().into(), &options);
//! archive.entries.insert(&b"docs/a.txt"[..], entry);
//! archive.commit(&folder.path().join("a.zip"), &options)?;
//!
//! let archive = Archive::open(&folder.path().join("a.zip"), Trust::Verify, &options)?;
//! archive.extract(folder.path(), false, &options, |_| true)?;
//! assert_eq!(std::fs::read(folder.path().join("docs/a.txt"))?, b"Hello");
//! # Ok::<(), pharox_core::Error>(())
//! ```
#![forbid(unsafe_code)]

pub mod archive;
pub mod os;
pub mod source;
pub mod sql;
mod text;
pub mod workers;

pub use archive::*;
pub use source::classmap;

/// The PHP code at the start of an executable archive.
pub mod stub {
    pub use crate::archive::stub::*;
    pub use crate::source::mapped_alias;
}
