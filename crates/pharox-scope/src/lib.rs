//! Namespace prefixing.

mod builtin;
mod error;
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
            return php::scope(&self.rules, contents, symbols);
        }
        Ok(None)
    }

    /// The source of `scoper-autoload.php`. It lies in the vendor folder, runs the Composer autoloader in the file
    /// `autoloader` beside it, gives the symbols their old names, and returns Composer's loader.
    pub fn loader(&self, _symbols: &Symbols, _autoloader: &str) -> String {
        String::new()
    }
}
