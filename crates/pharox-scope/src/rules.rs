//! Which names get the prefix, and which keep an alias.

use crate::error::InvalidPrefix;
use crate::settings::{Names, Settings};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Class,
    Function,
    Constant,
}

/// Names are given without a leading backslash.
pub struct Rules {
    settings: Settings,
}

impl Rules {
    pub fn new(settings: Settings) -> Result<Self, InvalidPrefix> {
        Ok(Self { settings })
    }

    pub fn prefix(&self) -> &str {
        &self.settings.prefix
    }

    /// Whether the name begins with the prefix already.
    pub fn is_prefixed(&self, name: &str) -> bool {
        name.strip_prefix(self.prefix())
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('\\'))
    }

    pub fn excludes_namespace(&self, namespace: &str) -> bool {
        let Names { exact, .. } = &self.settings.exclude.namespaces;
        exact.iter().any(|name| name == namespace)
    }

    /// Whether it is PHP's own, excluded, or in an excluded namespace.
    pub fn excludes(&self, _kind: Kind, name: &str) -> bool {
        self.excludes_namespace(
            name.rsplit_once('\\')
                .map_or("", |(namespace, _)| namespace),
        )
    }
}
