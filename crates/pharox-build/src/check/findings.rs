//! What a phar would not load, told once for each rule.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::ledger::Rule;
use crate::{Context, Error, Result, paths};

const NAMED_PER_RULE: usize = 3;

pub struct Findings<'a> {
    root: &'a Path,
    by_rule: BTreeMap<Rule, BTreeSet<String>>,
}

impl<'a> Findings<'a> {
    pub fn new(root: &'a Path) -> Self {
        Self {
            root,
            by_rule: BTreeMap::new(),
        }
    }

    /// Without a class, the file itself is what would not be loaded.
    pub fn add(&mut self, class: Option<String>, file: &Path, rule: Rule) {
        let file = paths::shown(self.root, file);
        self.by_rule.entry(rule).or_default().insert(match class {
            Some(class) => format!("{class} ({file})"),
            None => file,
        });
    }

    /// Warns of what the user asked for, and fails on the rest.
    pub fn report(self, context: &Context) -> Result<()> {
        let mut faults = Vec::new();
        for (rule, lost) in self.by_rule {
            let mut named: Vec<_> = lost.iter().take(NAMED_PER_RULE).cloned().collect();
            if lost.len() > named.len() {
                named.push(format!("and {} more", lost.len() - named.len()));
            }
            let line = format!(
                "the phar cannot load {}, because {}",
                named.join(", "),
                rule.text
            );
            for it in lost.iter().skip(NAMED_PER_RULE) {
                context.host.log(&format!("Cannot load {it}"));
            }
            match rule.is_requested {
                true => context.host.warn(&line),
                false => faults.push(line),
            }
        }
        match faults.is_empty() {
            true => Ok(()),
            false => Err(Error::new(faults.join("\n")).hint(
                "have the manifest pack these files where the autoloader looks, or exclude them \
                 by name if the phar can do without; `pharox build --explain FILE` tells more",
            )),
        }
    }
}
