//! What happens to a file on its way into the phar: replacements first, then compactors.

mod annotations;
mod json;
mod php;

use std::path::PathBuf;

pub use annotations::Annotations;

use crate::text;

#[derive(Debug, Clone, PartialEq)]
pub enum Compactor {
    Php,
    Json,
    Scoper,
    /// One of the user's own.
    Class(String),
}

#[derive(Debug, Clone, Default)]
pub struct Processor {
    /// Placeholders, sigils included, and their values. They apply in order.
    pub replacements: Vec<(String, String)>,
    /// Turns the PHP compactor on.
    pub php: Option<Annotations>,
    pub compacts_json: bool,
    /// All compactors in order, if one of them needs more than a file to work. `apply` then leaves
    /// them to the build.
    pub pipeline: Vec<Compactor>,
    pub scoper_config: Option<PathBuf>,
}

impl Processor {
    pub fn may_change(&self, name: &[u8]) -> bool {
        !self.replacements.is_empty()
            || !self.pipeline.is_empty()
            || self.php_for(name).is_some()
            || self.is_json(name)
    }

    pub fn apply(&self, name: &[u8], bytes: Vec<u8>) -> Vec<u8> {
        let bytes = self.replace(bytes);
        if !self.pipeline.is_empty() {
            return bytes;
        }
        let bytes = self.compact(&Compactor::Php, name, bytes);
        self.compact(&Compactor::Json, name, bytes)
    }

    /// Runs the PHP or the JSON compactor, if it is on and the file is of its kind.
    pub fn compact(&self, which: &Compactor, name: &[u8], bytes: Vec<u8>) -> Vec<u8> {
        match (which, self.php_for(name)) {
            (Compactor::Php, Some(annotations)) => php::compact(&bytes, annotations),
            (Compactor::Json, _) if self.is_json(name) => json::compact(bytes),
            _ => bytes,
        }
    }

    pub fn prefixes(&self) -> bool {
        self.pipeline.contains(&Compactor::Scoper)
    }

    pub fn replace(&self, bytes: Vec<u8>) -> Vec<u8> {
        self.replacements.iter().fold(bytes, |bytes, (from, to)| {
            text::replace(&bytes, from.as_bytes(), to.as_bytes()).unwrap_or(bytes)
        })
    }

    fn php_for(&self, name: &[u8]) -> Option<&Annotations> {
        self.php.as_ref().filter(|_| name.ends_with(b".php"))
    }

    fn is_json(&self, name: &[u8]) -> bool {
        self.compacts_json && (name.ends_with(b".json") || name.ends_with(b".lock"))
    }
}
