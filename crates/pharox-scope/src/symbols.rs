//! The declarations that must answer to their old names.

use std::collections::{BTreeMap, BTreeSet};

/// What the loader has to know of an exposed function to pass calls on.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Signature {
    pub returns_reference: bool,
    /// Empty for a function that only `function_exists()` names.
    pub parameters: Vec<Parameter>,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Parameter {
    /// Without the `$`.
    pub name: String,
    pub by_reference: bool,
    pub optional: bool,
    pub variadic: bool,
}

/// By their names before prefixing, with no leading backslash.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Symbols {
    /// Classes and interfaces. Loading the prefixed one makes the alias.
    pub classes: BTreeSet<String>,
    pub functions: BTreeMap<String, Signature>,
}

impl Symbols {
    /// The result is the same in any order.
    pub fn merge(&mut self, other: Self) {
        self.classes.extend(other.classes);
        for (name, signature) in other.functions {
            self.add_function(name, signature);
        }
    }

    pub(crate) fn add_function(&mut self, name: String, signature: Signature) {
        let known = self.functions.entry(name).or_default();
        if signature > *known {
            *known = signature;
        }
    }
}
