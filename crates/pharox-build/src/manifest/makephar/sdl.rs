//! The part of SDLang that manifests use: tags with strings, booleans, attributes and blocks.
//! No maintained crate reads it.

use crate::{Error, Result};

const MAX_DEPTH: usize = 16;

#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    Text(String),
    Flag(bool),
}

#[derive(Debug, Default)]
pub struct Tag {
    pub name: String,
    pub line: usize,
    pub values: Vec<Value>,
    pub attributes: Vec<(String, Value)>,
    pub children: Vec<Tag>,
}

pub fn parse(text: &str) -> Result<Vec<Tag>> {
    Parser { text, rest: text }.tags(0)
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn tags(&mut self, depth: usize) -> Result<Vec<Tag>> {
        let mut tags = Vec::new();
        loop {
            self.skip_blanks()?;
            if self.take("\n") || self.take(";") {
                continue;
            }
            match (self.rest.is_empty(), depth) {
                (true, 0) => return Ok(tags),
                (true, _) => return Err(self.error("a block is not closed; expected }")),
                (false, MAX_DEPTH) => return Err(self.error("blocks are nested too deeply")),
                (false, 1..) if self.take("}") => return Ok(tags),
                _ => tags.push(self.tag(depth)?),
            }
        }
    }

    fn tag(&mut self, depth: usize) -> Result<Tag> {
        let mut tag = Tag {
            line: self.position().0,
            name: self.word().to_owned(),
            ..Tag::default()
        };
        if tag.name.is_empty() {
            return Err(self.error("expected the name of a setting"));
        }
        loop {
            self.skip_blanks()?;
            if self.take("{") {
                tag.children = self.tags(depth + 1)?;
                return Ok(tag);
            }
            if self.rest.is_empty() || self.rest.starts_with(['\n', ';', '}']) {
                return Ok(tag);
            }
            let start = self.rest;
            let name = self.word();
            if !name.is_empty() && self.take("=") {
                tag.attributes.push((name.to_owned(), self.value()?));
            } else {
                self.rest = start;
                tag.values.push(self.value()?);
            }
        }
    }

    fn value(&mut self) -> Result<Value> {
        let start = self.rest;
        let value = if self.take("\"") {
            self.quoted().map(Value::Text)
        } else if self.take("`") {
            self.until("`").map(|raw| Value::Text(raw.to_owned()))
        } else {
            match self.word() {
                "true" | "on" => Some(Value::Flag(true)),
                "false" | "off" => Some(Value::Flag(false)),
                _ => None,
            }
        };
        value.ok_or_else(|| {
            self.rest = start;
            self.error("expected true, false, or text between two straight quotes")
        })
    }

    fn quoted(&mut self) -> Option<String> {
        let (mut text, mut characters) = (String::new(), self.rest.chars());
        loop {
            match characters.next().filter(|&it| it != '\n')? {
                '"' => break,
                '\\' => match characters.next()? {
                    'n' => text.push('\n'),
                    't' => text.push('\t'),
                    escaped @ ('"' | '\\') => text.push(escaped),
                    other => text.extend(['\\', other]),
                },
                other => text.push(other),
            }
        }
        self.rest = characters.as_str();
        Some(text)
    }

    /// Skips spaces, comments and continued lines, but not the end of a line.
    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.rest = self
                .rest
                .trim_start_matches(|it: char| it.is_whitespace() && it != '\n');
            if self.take("//") || self.take("#") || self.take("--") {
                self.rest = self.rest.trim_start_matches(|it| it != '\n');
            } else if self.take("/*") {
                self.until("*/")
                    .ok_or_else(|| self.error("a comment is not closed"))?;
            } else if !self.take("\\\n") {
                return Ok(());
            }
        }
    }

    fn word(&mut self) -> &'a str {
        let rest = self
            .rest
            .trim_start_matches(|it: char| it.is_alphanumeric() || "_-.:".contains(it));
        let word = &self.rest[..self.rest.len() - rest.len()];
        self.rest = rest;
        word
    }

    fn until(&mut self, end: &str) -> Option<&'a str> {
        let (before, rest) = self.rest.split_once(end)?;
        self.rest = rest;
        Some(before)
    }

    fn take(&mut self, expected: &str) -> bool {
        self.rest
            .strip_prefix(expected)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn position(&self) -> (usize, usize) {
        let read = &self.text[..self.text.len() - self.rest.len()];
        let column = read.chars().rev().take_while(|&it| it != '\n').count();
        (read.matches('\n').count() + 1, column + 1)
    }

    fn error(&self, complaint: &str) -> Error {
        let (line, column) = self.position();
        Error::syntax(line, column, complaint)
    }
}
