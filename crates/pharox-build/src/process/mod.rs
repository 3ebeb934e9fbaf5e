//! What happens to a file on its way into the phar: replacements first, then compactors.

mod annotations;
mod json;
mod php;

pub use annotations::Annotations;

use crate::text;

#[derive(Debug, Clone, Default)]
pub struct Processor {
    /// Placeholders, sigils included, and their values. They apply in order.
    pub replacements: Vec<(String, String)>,
    /// Turns the PHP compactor on.
    pub php: Option<Annotations>,
    pub compacts_json: bool,
}

impl Processor {
    pub fn may_change(&self, name: &[u8]) -> bool {
        !self.replacements.is_empty() || self.php_for(name).is_some() || self.is_json(name)
    }

    pub fn apply(&self, name: &[u8], bytes: Vec<u8>) -> Vec<u8> {
        let bytes = self.replace(bytes);
        match self.php_for(name) {
            Some(annotations) => php::compact(&bytes, annotations),
            None if self.is_json(name) => json::compact(bytes),
            None => bytes,
        }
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
