//! Regular expressions and globs, as PHP tools spell them.

use fancy_regex::{BytesMode, Regex, RegexBuilder};

use unicode_normalization::UnicodeNormalization;

use crate::{Error, Result, text};

/// Names are compared in NFC. The contents of files are compared as they are.
#[derive(Debug, Clone)]
pub enum Pattern {
    Regex(Regex),
    /// One glob for each choice in its braces.
    Globs(Vec<glob::Pattern>),
    Substring(String),
}

impl Pattern {
    /// A PCRE pattern without delimiters. As in PCRE, it matches bytes.
    pub fn regex(source: &str) -> Result<Self> {
        Self::exact_regex(&composed(source))
    }

    fn exact_regex(source: &str) -> Result<Self> {
        let built = RegexBuilder::new(source)
            .bytes_mode(BytesMode::Ascii)
            .build();
        built.map(Self::Regex).map_err(|error| {
            Error::new(format!(
                "cannot use the regular expression {source}: {error}"
            ))
        })
    }

    /// A shell pattern whose `*` also matches `/`.
    pub fn glob(source: &str) -> Result<Self> {
        let compile = |mut choice: String| {
            while choice.contains("**") {
                choice = choice.replace("**", "*");
            }
            glob::Pattern::new(&choice.replace("[^", "[!")).map_err(|error| {
                Error::new(format!(
                    "cannot use the pattern \"{source}\": {}",
                    error.msg
                ))
            })
        };
        let globs = expand_braces(&composed(source)).into_iter().map(compile);
        globs.collect::<Result<_>>().map(Self::Globs)
    }

    /// A `/delimited/` expression, or else a glob: what Symfony's Finder takes for a name.
    pub fn regex_or_glob(source: &str) -> Result<Self> {
        Self::delimited(&composed(source)).unwrap_or_else(|| Self::glob(source))
    }

    /// A `/delimited/` expression, or else plain text to look for.
    pub fn regex_or_substring(source: &str) -> Result<Self> {
        Self::for_content(&composed(source))
    }

    /// The same, for what a file holds.
    pub fn for_content(source: &str) -> Result<Self> {
        Self::delimited(source).unwrap_or_else(|| Ok(Self::Substring(source.to_owned())))
    }

    /// A `/delimited/` expression for the name of a class or the like. `None` if it is not one.
    pub fn for_symbol(source: &str, ignores_case: bool) -> Option<Result<Self>> {
        let mut modifiers = source.chars().rev().take_while(char::is_ascii_alphabetic);
        let adds_flag = ignores_case && !modifiers.any(|it| it == 'i');
        Self::delimited(&(composed(source) + if adds_flag { "i" } else { "" }))
    }

    fn delimited(source: &str) -> Option<Result<Self>> {
        let enclosed = source.trim_end_matches(|letter| "imsxuADUn".contains(letter));
        let modifiers = &source[enclosed.len()..];
        let mut inside = enclosed.chars();
        let is_delimited = match (inside.next()?, inside.next_back()?) {
            ('{', '}') | ('(', ')') | ('[', ']') | ('<', '>') => true,
            (open, close) => open == close && !open.is_alphanumeric() && !"*? \\".contains(open),
        };
        let mut body = inside.as_str().to_owned();
        if !is_delimited || body.is_empty() {
            return None;
        }
        if modifiers.contains('A') {
            body = format!("\\A(?:{body})");
        }
        let flags: String = modifiers.matches(['i', 'm', 's', 'x', 'U']).collect();
        if !flags.is_empty() {
            body = format!("(?{flags}){body}");
        }
        Some(Self::exact_regex(&body))
    }

    pub fn matches(&self, name: &[u8]) -> Result<bool> {
        self.matches_content(&text::composed(name))
    }

    fn matches_content(&self, subject: &[u8]) -> Result<bool> {
        let text = || String::from_utf8_lossy(subject);
        match self {
            Self::Regex(regex) => regex.is_match(subject).map_err(|error| {
                Error::new(format!("the regular expression {regex} gave up: {error}"))
            }),
            Self::Globs(globs) => {
                let text = text();
                Ok(globs.iter().any(|glob| glob.matches(&text)))
            }
            Self::Substring(part) => Ok(text().contains(part)),
        }
    }

    pub fn any_matches(patterns: &[Self], name: &[u8]) -> Result<bool> {
        any_matches(patterns, &text::composed(name))
    }
}

/// Passes what matches a wanted pattern, if there is any, and no unwanted one.
#[derive(Default)]
pub struct Filter {
    wanted: Vec<Pattern>,
    unwanted: Vec<Pattern>,
}

impl Filter {
    pub fn new(
        wanted: &[String],
        unwanted: &[String],
        parse: fn(&str) -> Result<Pattern>,
    ) -> Result<Self> {
        let patterns = |all: &[String]| all.iter().map(|it| parse(it)).collect::<Result<_>>();
        Ok(Self {
            wanted: patterns(wanted)?,
            unwanted: patterns(unwanted)?,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.wanted.is_empty() && self.unwanted.is_empty()
    }

    /// `subject` is taken as it is.
    pub fn allows(&self, subject: &[u8]) -> Result<bool> {
        Ok(
            (self.wanted.is_empty() || any_matches(&self.wanted, subject)?)
                && !any_matches(&self.unwanted, subject)?,
        )
    }
}

fn any_matches(patterns: &[Pattern], subject: &[u8]) -> Result<bool> {
    for pattern in patterns {
        if pattern.matches_content(subject)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn composed(source: &str) -> String {
    source.nfc().collect()
}

fn expand_braces(source: &str) -> Vec<String> {
    let innermost = source.split_once('}').and_then(|(before, tail)| {
        let (head, choices) = before.rsplit_once('{')?;
        Some((head, choices, tail))
    });
    let Some((head, choices, tail)) = innermost else {
        return vec![source.to_owned()];
    };
    let expand = |choice| expand_braces(&format!("{head}{choice}{tail}"));
    choices.split(',').flat_map(expand).collect()
}

#[cfg(test)]
mod tests;
