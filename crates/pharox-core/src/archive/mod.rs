//! Phar, tar and zip behind one model.
//!
//! Each `format` is a reader into the [`Archive`] and a writer from it. `open`, `commit`, `convert`
//! and `extract` exist once for all of them, as do `compression` and `signature`. An entry's
//! `content` is a range of `storage`, and is read only when it is needed.

mod bytes;
mod commit;
mod compression;
mod content;
mod convert;
mod entry;
mod error;
mod extract;
mod format;
mod limits;
mod model;
pub mod name;
mod open;
mod options;
mod payload;
mod portable;
pub mod serialized;
mod signature;
mod spool;
pub(crate) mod storage;
pub mod stub;
mod table;
pub mod update;
mod verifying;
pub mod walk;

pub use bytes::Bytes;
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
pub use model::Archive;
pub(crate) use model::{API_VERSION, format_api_version};
pub use open::{Trust, is_container};
pub use options::Options;
pub use signature::{Algorithm, Signature, SignatureFault, Signer};
pub use spool::Spool;
pub use storage::{Saving, Span, SpanReader};
pub use table::{EntryTable, GlobOptions};

pub use crate::os::FileId;
