//! Shell patterns over an archive's names.

use glob::{MatchOptions, Pattern};

use crate::archive::{EntryTable, name};

const MAX_ALTERNATIVES: usize = 4096;

#[derive(Debug, Clone, Copy, Default)]
pub struct GlobOptions {
    /// `{a,b}` stands for either.
    pub braces: bool,
    /// A backslash is an ordinary character.
    pub no_escape: bool,
    /// A component of `**` stands for any number of directories.
    pub recursive: bool,
    pub only_directories: bool,
    /// Ends the names of directories with a slash.
    pub mark: bool,
}

impl EntryTable {
    /// The names that match, sorted within each alternative of a brace. As in a shell, a
    /// wildcard does not match a leading dot.
    pub fn glob(&self, pattern: &[u8], options: GlobOptions) -> Vec<Vec<u8>> {
        let patterns = if options.braces {
            alternatives(pattern, options)
        } else {
            vec![pattern.to_vec()]
        };
        patterns
            .iter()
            .flat_map(|pattern| self.glob_one(pattern, options))
            .collect()
    }

    fn glob_one(&self, pattern: &[u8], options: GlobOptions) -> Vec<Vec<u8>> {
        let mut found = vec![Vec::new()];
        for part in name::components(&name::normalize(pattern)) {
            found = match part {
                b"**" if options.recursive => self.with_descendants(found),
                _ if !part.iter().any(|byte| b"*?[\\".contains(byte)) => {
                    self.children_named(&found, part)
                }
                _ => self.matching_children(&found, &compile(part, options)),
            };
        }
        let wants_directory = pattern.ends_with(b"/");
        let is_dir = |name: &[u8]| self.resolve(name).is_some_and(|real| self.is_dir(&real));
        found.retain(|name| !name.is_empty() && !crate::archive::magic::is_reserved(name));
        found.retain(|name| !(wants_directory || options.only_directories) || is_dir(name));
        for name in found
            .iter_mut()
            .filter(|name| (wants_directory || options.mark) && is_dir(name))
        {
            name.push(b'/');
        }
        found.sort_unstable();
        found
    }

    fn children_named(&self, directories: &[Vec<u8>], child: &[u8]) -> Vec<Vec<u8>> {
        let has_child = |directory: &&Vec<u8>| {
            let real = self.resolve(directory);
            real.is_some_and(|real| self.exists(&name::join(&real, child)))
        };
        let holders = directories.iter().filter(has_child);
        holders.map(|holder| name::join(holder, child)).collect()
    }

    fn matching_children(&self, directories: &[Vec<u8>], pattern: &Pattern) -> Vec<Vec<u8>> {
        let options = MatchOptions {
            require_literal_leading_dot: true,
            ..MatchOptions::new()
        };
        let mut found = Vec::new();
        for (directory, real) in directories
            .iter()
            .filter_map(|name| Some((name, self.resolve(name)?)))
        {
            let matching = self
                .children(&real)
                .into_iter()
                .map(name::file_name)
                .filter(|child| pattern.matches_with(&name::lossy(child), options));
            found.extend(matching.map(|child| name::join(directory, child)));
        }
        found
    }

    /// Does not follow links, which could form a loop.
    fn with_descendants(&self, mut pending: Vec<Vec<u8>>) -> Vec<Vec<u8>> {
        let mut found = std::collections::BTreeSet::new();
        while let Some(directory) = pending.pop() {
            if !found.contains(&directory) {
                let children = self
                    .children(&directory)
                    .into_iter()
                    .filter(|child| !name::file_name(child).starts_with(b"."));
                pending.extend(children.map(Vec::from));
                found.insert(directory);
            }
        }
        found.into_iter().collect()
    }
}

/// Respells one component for the `glob` crate. What is no valid pattern stands for itself.
fn compile(part: &[u8], options: GlobOptions) -> Pattern {
    let text = name::lossy(part);
    let mut respelled = String::new();
    let mut letters = text.chars();
    while let Some(letter) = letters.next() {
        match letter {
            '\\' if !options.no_escape => {
                respelled += &Pattern::escape(&letters.next().unwrap_or('\\').to_string())
            }
            '*' if respelled.ends_with('*') => {}
            '^' if respelled.ends_with('[') => respelled.push('!'),
            _ => respelled.push(letter),
        }
    }
    Pattern::new(&respelled)
        .or_else(|_| Pattern::new(&Pattern::escape(&text)))
        .unwrap_or_default()
}

fn alternatives(pattern: &[u8], options: GlobOptions) -> Vec<Vec<u8>> {
    let (mut pending, mut done) = (vec![pattern.to_vec()], Vec::new());
    while let Some(pattern) = pending.pop().filter(|_| done.len() < MAX_ALTERNATIVES) {
        match first_brace(&pattern, options).as_deref() {
            Some(marks @ [open, .., close]) => {
                let choices = marks
                    .windows(2)
                    .rev()
                    .map(|pair| &pattern[pair[0] + 1..pair[1]]);
                pending.extend(
                    choices
                        .map(|choice| [&pattern[..*open], choice, &pattern[close + 1..]].concat()),
                );
            }
            _ => done.push(pattern),
        }
    }
    done
}

/// Where the first brace opens, has its commas, and closes.
fn first_brace(pattern: &[u8], options: GlobOptions) -> Option<Vec<usize>> {
    let (mut marks, mut depth) = (Vec::new(), 0usize);
    let mut bytes = pattern.iter().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match (byte, depth) {
            (b'\\', _) if !options.no_escape => drop(bytes.next()),
            (b'{', 0) => (marks, depth) = (vec![at], 1),
            (b'{', _) => depth += 1,
            (b',', 1) => marks.push(at),
            (b'}', 1) => return Some([marks, vec![at]].concat()),
            (b'}', 2..) => depth -= 1,
            _ => {}
        }
    }
    None
}
