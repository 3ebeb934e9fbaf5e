//! What the user asks for: the prefix, and the symbols that keep their names.

use std::sync::Arc;

/// Tells whether a name, without its leading backslash, matches a regular expression.
pub type NamePattern = Arc<dyn Fn(&[u8]) -> bool + Send + Sync>;

/// Some symbols of one kind, or some namespaces.
#[derive(Clone, Default)]
pub struct Names {
    /// A namespace stands for those below it too.
    pub exact: Vec<String>,
    pub patterns: Vec<NamePattern>,
}

#[derive(Clone, Default)]
pub struct Selection {
    pub namespaces: Names,
    pub classes: Names,
    pub functions: Names,
    pub constants: Names,
}

#[derive(Clone)]
pub struct Settings {
    pub prefix: String,
    /// Symbols that belong to someone else, as PHP's own do.
    pub exclude: Selection,
    /// Symbols that are prefixed, and answer to their old names too.
    pub expose: Selection,
    pub expose_global_classes: bool,
    pub expose_global_functions: bool,
    pub expose_global_constants: bool,
}

impl Settings {
    /// PHP-Scoper's defaults.
    pub fn new(prefix: impl Into<String>) -> Self {
        Self {
            prefix: prefix.into(),
            exclude: Selection::default(),
            expose: Selection::default(),
            expose_global_classes: true,
            expose_global_functions: true,
            expose_global_constants: true,
        }
    }
}
