//! Puts a prefix before the namespaces of PHP code, so that it cannot clash with other copies of its packages.
//! Contents and settings go in, contents and symbols come out. It reads and writes no file.
//!
//! `rules` decides which names change. `php` edits source, and `documents` the manifests and service files.
//! `loader` writes the file that gives exposed [`Symbols`] their old names.
//!
//! ```
//! use pharox_scope::{Scoper, Settings, Symbols};
//!
//! let scoper = Scoper::new(Settings::new("Acme"))?;
//! let source = b"<?php namespace App; new \\Psr\\Log\\NullLogger(); // as it was";
//! let scoped = scoper.scope(b"src/main.php", source, &mut Symbols::default())?;
//! assert_eq!(scoped.unwrap(), b"<?php namespace Acme\\App; new \\Acme\\Psr\\Log\\NullLogger(); // as it was");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod builtin;
mod documents;
mod error;
mod loader;
mod php;
mod rules;
mod settings;
mod symbols;

pub use error::{InvalidPrefix, Unreadable};
pub use settings::{NamePattern, Names, Selection, Settings};
pub use symbols::{Parameter, Signature, Symbols};

/// The stack that a thread needs to call [`Scoper::scope`] on the deepest file it accepts.
pub const STACK_BYTES: usize = 64 << 20;

pub struct Scoper {
    rules: rules::Rules,
}

impl Scoper {
    pub fn new(settings: Settings) -> Result<Self, InvalidPrefix> {
        rules::Rules::new(settings).map(|rules| Self { rules })
    }

    pub fn prefix(&self) -> &str {
        self.rules.prefix()
    }

    /// The prefixed file, or `None` if it stays as it is. The path, with `/` between its parts, tells its kind.
    pub fn scope(
        &self,
        path: &[u8],
        contents: &[u8],
        symbols: &mut Symbols,
    ) -> Result<Option<Vec<u8>>, Unreadable> {
        if php::is_source(path, contents) {
            php::scope(&self.rules, contents, symbols)
        } else {
            documents::scope(&self.rules, path, contents)
        }
    }

    /// The source of `scoper-autoload.php`. It lies in the vendor folder, runs the Composer autoloader in the file
    /// `autoloader` beside it, gives the symbols their old names, and returns Composer's loader.
    pub fn loader(&self, symbols: &Symbols, autoloader: &str) -> String {
        loader::source(&self.rules, symbols, autoloader)
    }
}
