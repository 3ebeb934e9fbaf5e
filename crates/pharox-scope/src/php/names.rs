//! What a name means at one place in a file, before prefixing and after.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use crate::rules::{Kind, Rules};

/// A full name without its leading backslash. PHP's names are bytes in any encoding.
pub type Name = Vec<u8>;

pub fn text(name: &[u8]) -> Cow<'_, str> {
    String::from_utf8_lossy(name)
}

pub fn unrooted(name: &[u8]) -> &[u8] {
    name.strip_prefix(b"\\").unwrap_or(name)
}

pub fn join(namespace: &[u8], name: &[u8]) -> Name {
    match (namespace, name) {
        ([], only) | (only, []) => only.to_vec(),
        _ => [namespace, name].join(&b'\\'),
    }
}

/// The name that a symbol has after prefixing.
pub fn renamed(rules: &Rules, kind: Kind, name: &[u8]) -> Name {
    match rules.keeps(kind, &text(name)) {
        true => name.to_vec(),
        false => join(rules.prefix().as_bytes(), name),
    }
}

pub struct Change {
    pub old: Name,
    pub new: Name,
}

impl Change {
    fn join(&self, name: &[u8]) -> Self {
        Self {
            old: join(&self.old, name),
            new: join(&self.new, name),
        }
    }
}

/// One namespace block, as far as it has been read.
pub struct Scope<'r> {
    rules: &'r Rules,
    pub namespace: Change,
    imports: HashMap<(Kind, Name), Change>,
    /// The functions and constants that the block declares.
    own: HashSet<(Kind, Name)>,
}

fn key(kind: Kind, alias: &[u8]) -> (Kind, Name) {
    match kind {
        Kind::Constant => (kind, alias.to_vec()),
        _ => (kind, alias.to_ascii_lowercase()),
    }
}

impl<'r> Scope<'r> {
    pub fn new(rules: &'r Rules, namespace: &[u8]) -> Self {
        let stays =
            rules.is_prefixed(&text(namespace)) || rules.excludes_namespace(&text(namespace));
        let prefix = if stays { "" } else { rules.prefix() };
        Self {
            rules,
            namespace: Change {
                old: namespace.to_vec(),
                new: join(prefix.as_bytes(), namespace),
            },
            imports: HashMap::new(),
            own: HashSet::new(),
        }
    }

    pub fn add_own(&mut self, kind: Kind, name: &[u8]) {
        self.own.insert(key(kind, name));
    }

    fn owns(&self, kind: Kind, name: &[u8]) -> bool {
        !self.own.is_empty() && self.own.contains(&key(kind, name))
    }

    pub fn is_moved(&self) -> bool {
        self.namespace.old != self.namespace.new
    }

    pub fn declared(&self, name: &[u8]) -> Change {
        self.namespace.join(name)
    }

    /// Returns the name to import instead.
    pub fn import(&mut self, kind: Kind, old: Name, alias: Option<&[u8]>) -> Name {
        let last = old.rsplit(|&byte| byte == b'\\').next().unwrap_or_default();
        let alias = key(kind, alias.unwrap_or(last));
        let new = renamed(self.rules, kind, &old);
        self.imports.insert(
            alias,
            Change {
                old,
                new: new.clone(),
            },
        );
        new
    }

    /// What the same spelling means before and after. `None` where PHP decides while running.
    pub fn resolve(&self, kind: Kind, written: &[u8]) -> Option<Change> {
        let Some(end) = memchr::memchr(b'\\', written) else {
            return match self.imports.get(&key(kind, written)) {
                Some(import) => Some(import.join(b"")),
                None => (kind == Kind::Class).then(|| self.declared(written)),
            };
        };
        let (first, rest) = (&written[..end], &written[end + 1..]);
        Some(if first.is_empty() {
            Change {
                old: rest.to_vec(),
                new: rest.to_vec(),
            }
        } else if first.eq_ignore_ascii_case(b"namespace") {
            self.declared(rest)
        } else {
            match self.imports.get(&key(Kind::Class, first)) {
                Some(import) => import.join(rest),
                None => self.declared(written),
            }
        })
    }

    /// The full name to write in its place, if the spelling would no longer find the symbol.
    pub fn respell(&self, kind: Kind, written: &[u8]) -> Option<Name> {
        let Some(meaning) = self.resolve(kind, written) else {
            return self.settle(kind, written);
        };
        let wanted = renamed(self.rules, kind, &meaning.old);
        (wanted != meaning.new).then_some(wanted)
    }

    /// A bare function or constant, which PHP looks for in the namespace and then globally.
    fn settle(&self, kind: Kind, written: &[u8]) -> Option<Name> {
        let rules = self.rules;
        let name = text(written);
        if self.namespace.old.is_empty() {
            // A polyfill in this file is found by the bare name, and so is the function that it stands in for.
            let is_certain = kind == Kind::Constant
                || (rules.excludes(kind, &name) && !self.owns(kind, written))
                || rules.exposes_by_name(kind, &name);
            return (self.is_moved() && is_certain).then(|| renamed(rules, kind, written));
        }
        if kind != Kind::Constant {
            return None;
        }
        let local = self.declared(written);
        if self.owns(kind, written) || rules.exposes_by_name(kind, &text(&local.old)) {
            let wanted = renamed(rules, kind, &local.old);
            return (wanted != local.new).then_some(wanted);
        }
        let is_global = rules.excludes(kind, &name) && !rules.excludes_namespace("");
        is_global.then(|| written.to_vec())
    }
}
