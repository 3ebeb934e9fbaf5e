//! From a project to a phar: the library behind `pharox build` and `Builder::buildManifest()`.
//!
//! A [`Manifest`] of any format yields one [`Plan`] per phar. [`Plan::build`] reads the files, has
//! Composer write the autoloader, checks the result, and only then replaces the previous phar.
//! Every file and program is reached through a [`Context`], whose [`Host`] may refuse it.
//!
//! ```
//! use pharox_build::{Context, Host, Manifest};
//!
//! struct Terminal;
//!
//! impl Host for Terminal {
//!     fn warn(&self, message: &str) {
//!         eprintln!("warning: {message}");
//!     }
//! }
//!
//! let project = tempfile::tempdir()?;
//! std::fs::write(project.path().join("index.php"), "<?php echo 'Hello';")?;
//! let context = Context::new(&Terminal, Default::default(), project.path().into());
//! let plans = Manifest::find(&context)?.plans(None, &context)?;
//! assert_eq!(plans[0].build(&context)?.file_count, 1);
//! assert!(project.path().join("index.phar").is_file());
//! # Ok::<(), pharox_build::Error>(())
//! ```
//!
//! Each module uses only those in the rows below it.
//!
//! | Modules | Job |
//! | --- | --- |
//! | `manifest`, `vendor`, `docker`, `scope` | Read each format into plans; pack `vendor/` ([`Vendor`]); write a [`dockerfile`]; prefix a folder ([`Scope`]) |
//! | `assemble` | Carries out a plan |
//! | `check` | Compares what the phar can load with what the project can |
//! | `plan` | What goes in, and why |
//! | `composer`, `prefixing` | Where Composer keeps things, what it autoloads, and the [`Requirements`]; apply a `scoper.inc.php` |
//! | `walk`, `process`, `stub`, `user_code` | List files; replace and compact; generate a [`Stub`]; run the user's PHP |
//! | `context`, `ledger`, `pattern`, `compare` | The surroundings; what was left out; globs and regular expressions; equal bytes |
//! | `text`, `literal`, `paths`, `fields` | Decode what people write and what generators write; work out paths; read typed keys |
//! | `error` | What failed, and what to try |
#![forbid(unsafe_code)]

mod assemble;
mod check;
mod compare;
mod composer;
mod context;
mod docker;
mod error;
mod fields;
mod ledger;
mod literal;
mod manifest;
mod paths;
mod pattern;
mod plan;
mod prefixing;
mod process;
mod scope;
mod stub;
mod text;
mod user_code;
mod vendor;
mod walk;

pub use assemble::Built;
pub use compare::has_same_bytes;
pub use composer::{Requirement, RequirementKind, Requirements};
pub use context::{Context, Host, Step};
pub use docker::dockerfile;
pub use error::{Error, Result};
pub use manifest::Manifest;
pub use plan::{Explanation, Plan, Source};
pub use scope::{Scope, Scoped};
pub use stub::{Stub, Web};
pub use vendor::Vendor;
