//! From a project to a phar.
//!
//! A [`Manifest`] of any format yields one [`Plan`] per phar, and [`Plan::build`] writes it.
//! Every file and program is reached through a [`Context`], whose [`Host`] may refuse it.
#![forbid(unsafe_code)]

mod assemble;
mod compare;
mod composer;
mod context;
mod error;
mod manifest;
mod paths;
mod pattern;
mod plan;
mod process;
mod stub;
mod text;
mod vendor;
mod walk;

pub use assemble::Built;
pub use compare::has_same_bytes;
pub use context::{Context, Host, Step};
pub use error::{Error, Result};
pub use manifest::Manifest;
pub use plan::{Plan, Source};
pub use stub::{Stub, Web};
pub use vendor::Vendor;
