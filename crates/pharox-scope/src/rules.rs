//! Which names get the prefix, and which keep an alias.

use std::collections::HashSet;

use pharox_core::source::is_name_byte;

use crate::builtin;
use crate::error::InvalidPrefix;
use crate::settings::{NamePattern, Names, Selection, Settings};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Class,
    Function,
    Constant,
}

impl Kind {
    /// One spelling for all that PHP takes as the same name. Only the last part of a constant has a case.
    fn key(self, name: &str) -> String {
        let mut key = name.to_owned();
        let caseless = match self {
            Self::Constant => name.rfind('\\').unwrap_or(0),
            _ => name.len(),
        };
        key[..caseless].make_ascii_lowercase();
        key
    }
}

struct NameSet {
    keys: HashSet<String>,
    patterns: Vec<NamePattern>,
}

impl NameSet {
    fn new(kind: Kind, names: Names) -> Self {
        let keys = names
            .exact
            .iter()
            .map(|name| kind.key(name.trim().trim_matches('\\')));
        Self {
            keys: keys.collect(),
            patterns: names.patterns,
        }
    }

    fn matches(&self, name: &str) -> bool {
        self.patterns.iter().any(|pattern| pattern(name.as_bytes()))
    }
}

struct SymbolSet {
    namespaces: NameSet,
    /// In the order of `Kind`.
    symbols: [NameSet; 3],
}

impl SymbolSet {
    fn new(selection: Selection) -> Self {
        Self {
            namespaces: NameSet::new(Kind::Class, selection.namespaces),
            symbols: [
                NameSet::new(Kind::Class, selection.classes),
                NameSet::new(Kind::Function, selection.functions),
                NameSet::new(Kind::Constant, selection.constants),
            ],
        }
    }

    fn has_namespace(&self, namespace: &str) -> bool {
        let keys = &self.namespaces.keys;
        let is_below_one = || {
            let key = Kind::Class.key(namespace);
            let parents = key.match_indices('\\').map(|(at, _)| at);
            parents
                .chain([0, key.len()])
                .any(|end| keys.contains(&key[..end]))
        };
        (!keys.is_empty() && is_below_one()) || self.namespaces.matches(namespace)
    }

    fn names(&self, kind: Kind, name: &str) -> bool {
        let set = &self.symbols[kind as usize];
        (!set.keys.is_empty() && set.keys.contains(&kind.key(name))) || set.matches(name)
    }

    fn has(&self, kind: Kind, name: &str) -> bool {
        self.names(kind, name) || self.has_namespace(namespace_of(name))
    }
}

fn namespace_of(name: &str) -> &str {
    name.rsplit_once('\\')
        .map_or("", |(namespace, _)| namespace)
}

/// Whether it is one or more identifiers with backslashes between them.
pub fn is_name(text: &[u8]) -> bool {
    text.split(|&byte| byte == b'\\').all(|part| {
        part.first().is_some_and(|first| !first.is_ascii_digit())
            && part.iter().all(|&byte| is_name_byte(byte))
    })
}

/// Names are given without a leading backslash.
pub struct Rules {
    prefix: String,
    excluded: SymbolSet,
    exposed: SymbolSet,
    /// In the order of `Kind`.
    exposes_global: [bool; 3],
}

impl Rules {
    pub fn new(settings: Settings) -> Result<Self, InvalidPrefix> {
        let prefix = settings.prefix.trim().trim_matches('\\');
        // PHP reads a name that begins with `namespace\` as a relative one.
        let first = prefix.split('\\').next().unwrap_or_default();
        if !is_name(prefix.as_bytes()) || first.eq_ignore_ascii_case("namespace") {
            return Err(InvalidPrefix(settings.prefix));
        }
        Ok(Self {
            prefix: prefix.to_owned(),
            excluded: SymbolSet::new(settings.exclude),
            exposed: SymbolSet::new(settings.expose),
            exposes_global: [
                settings.expose_global_classes,
                settings.expose_global_functions,
                settings.expose_global_constants,
            ],
        })
    }

    pub fn prefix(&self) -> &str {
        &self.prefix
    }

    /// Whether the name begins with the prefix already.
    pub fn is_prefixed(&self, name: &str) -> bool {
        name.split_at_checked(self.prefix.len())
            .is_some_and(|(start, rest)| {
                start.eq_ignore_ascii_case(&self.prefix)
                    && (rest.is_empty() || rest.starts_with('\\'))
            })
    }

    pub fn excludes_namespace(&self, namespace: &str) -> bool {
        self.excluded.has_namespace(namespace)
    }

    /// Whether it is PHP's own, excluded, or in an excluded namespace.
    pub fn excludes(&self, kind: Kind, name: &str) -> bool {
        self.excluded.has(kind, name)
            || match kind {
                Kind::Class => builtin::is_class(&kind.key(name)),
                Kind::Function => builtin::is_function(&kind.key(name)),
                Kind::Constant => builtin::is_constant(name),
            }
    }

    pub fn exposes(&self, kind: Kind, name: &str) -> bool {
        let as_global = self.exposes_global[kind as usize] && !name.contains('\\');
        (as_global || self.exposed.has(kind, name)) && !self.excludes(kind, name)
    }

    /// Whether it is exposed as itself, not as one of a whole namespace.
    pub fn exposes_by_name(&self, kind: Kind, name: &str) -> bool {
        self.exposed.names(kind, name) && !self.excludes(kind, name)
    }

    /// Whether code goes on using the old name. An exposed constant has no other, as constants have no aliases.
    pub fn keeps(&self, kind: Kind, name: &str) -> bool {
        (name.contains('\\') && self.is_prefixed(namespace_of(name)))
            || self.excludes(kind, name)
            || (kind == Kind::Constant && self.exposes(kind, name))
    }
}
