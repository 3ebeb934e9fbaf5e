//! Phar, tar and zip archives behind one model, with no PHP in it.
//!
//! [`Archive::open`] reads any format into an [`Archive`]; [`Archive::commit`] writes it back
//! atomically; [`Archive::extract`] unpacks it without ever leaving the destination.
#![forbid(unsafe_code)]

mod archive;
pub mod classmap;
mod commit;
mod compression;
mod content;
mod convert;
mod entry;
mod error;
mod extract;
mod format;
mod limits;
pub mod name;
mod open;
mod options;
pub mod os;
mod payload;
pub mod serialized;
mod signature;
pub mod source;
pub mod sql;
mod storage;
pub mod stub;
mod table;
pub mod update;
pub mod walk;
pub mod workers;

pub use archive::Archive;
pub use compression::Compression;
pub use content::{Content, ContentFault};
pub use entry::{Entry, Kind, Owner};
pub use error::{Error, Result};
pub use extract::{ExtractFault, SkipReason, Skipped};
pub use format::phar::PharFault;
pub use format::tar::TarFault;
pub use format::zip::{NameEncoding, ZipFault};
pub use format::{Format, is_valid_alias, magic};
pub use limits::{Limit, Limits};
pub use open::{Trust, is_container};
pub use options::Options;
pub use os::FileId;
pub use signature::{Algorithm, Signature, SignatureFault, Signer};
pub use storage::{Saving, Span, SpanReader, Spool};
pub use table::{EntryTable, GlobOptions};

/// Bytes that are cheap to share: names, stubs, serialized metadata.
pub type Bytes = std::sync::Arc<[u8]>;
