//! Assembles the statement that PDO gets.

use std::collections::HashSet;
use std::ops::Range;

use super::argument::text_of;
use super::dialect::push_quoted;
use super::lexer::{Kind, Piece, dollar_tag, is_name_byte, is_word_byte};
use super::{Argument, Dialect, Error, Fault, Shape, Syntax, float, pdo};

/// Drivers look names up one by one, so more parameters than this are all positional.
const MAX_NAMED: usize = 100;

#[derive(Debug, Clone, PartialEq)]
pub struct Statement<A> {
    pub sql: Vec<u8>,
    /// In the order of their placeholders. Either all have a name, or none has.
    pub parameters: Vec<Parameter<A>>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Parameter<A> {
    /// With its colon. Unique within the statement.
    pub name: Option<Vec<u8>>,
    /// Never an array or a float.
    pub value: A,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    AsWritten,
    /// Without comments, and with strings and names in forms that PDO cannot misread.
    ForPdo,
}

pub(super) struct Output<A> {
    syntax: Syntax,
    spelling: Spelling,
    /// Has a `?` for each parameter until it is finished.
    sql: Vec<u8>,
    parameters: Vec<Parameter<A>>,
    /// Where each `?` is, and each `??` that stands for a question mark.
    marks: Vec<Range<usize>>,
    /// Whether the next text must be kept from joining what came before it.
    is_at_seam: bool,
}

impl<A: Argument> Output<A> {
    pub fn new(syntax: Syntax, spelling: Spelling) -> Self {
        Self {
            syntax,
            spelling,
            sql: Vec::with_capacity(256),
            parameters: Vec::new(),
            marks: Vec::new(),
            is_at_seam: false,
        }
    }

    pub fn seam(&mut self) {
        self.is_at_seam = true;
    }

    pub fn push(&mut self, text: &[u8]) {
        if self.is_at_seam
            && let Some(&next) = text.first()
        {
            self.is_at_seam = false;
            if self.sql.ends_with(b"--") {
                // MySQL's two minus signs would start a comment if a space followed them.
                self.sql.insert(self.sql.len() - 1, b' ');
            }
            if text == b"::" {
                self.bracket_negative_operand();
            } else if self.sql.last().is_some_and(|&last| would_join(last, next)) {
                self.sql.push(b' ');
            }
        }
        self.sql.extend_from_slice(text);
    }

    /// An emulated prepare would turn `?::text` into `-1::text`, which casts before it negates.
    fn bracket_negative_operand(&mut self) {
        if let (Some(mark), Some(parameter)) = (self.marks.last_mut(), self.parameters.last())
            && *mark == (self.sql.len() - 1..self.sql.len())
            && matches!(parameter.value.shape(), Shape::Int(..0))
        {
            self.sql.splice(mark.clone(), *b"(?)");
            *mark = mark.start + 1..mark.end + 1;
        }
    }

    /// Copies a piece that has nothing to expand.
    pub fn copy(&mut self, piece: &Piece) {
        if self.spelling == Spelling::AsWritten {
            return self.push(piece.text);
        }
        let mut respelled = Vec::new();
        let has_prefix = self
            .sql
            .last()
            .is_some_and(|&last| is_word_byte(last) || last == b'&');
        let can_escape = self.syntax.dialect == Dialect::Postgres && !has_prefix;
        match (piece.kind, piece.text) {
            // MySQL runs these.
            (Kind::BlockComment, [_, _, b'!' | b'+', ..] | [_, _, b'M', b'!', ..]) => {
                return self.push(piece.text);
            }
            (Kind::LineComment | Kind::BlockComment, _) => respelled.push(b' '),
            // To PDO, the slice `a[:2]` has a parameter in it.
            (Kind::Plain, b":") => respelled.extend(b": "),
            (Kind::DollarQuoted, text) => {
                let tag = dollar_tag(text).map_or(0, <[u8]>::len);
                respelled.push(b'E');
                push_quoted(&text[tag..text.len() - tag], b'\'', true, &mut respelled);
                self.seam();
            }
            (Kind::Quoted, text @ [quote @ (b'\'' | b'"'), ..])
                if can_escape && text.contains(&b'\\') =>
            {
                let is_name = *quote == b'"';
                respelled.extend(if is_name { &b"U&"[..] } else { b"E" });
                for &byte in text {
                    if byte == b'\\' && (is_name || !self.syntax.backslash_escapes) {
                        respelled.push(byte);
                    }
                    respelled.push(byte);
                }
            }
            _ => return self.push(piece.text),
        }
        self.push(&respelled);
    }

    pub fn name(&mut self, name: &A) -> Result<(), Fault> {
        let name = text_of(name).ok_or(Fault::NameNotText)?;
        let mut quoted = Vec::with_capacity(name.len() + 2);
        self.syntax
            .quote_name(&name, self.spelling == Spelling::ForPdo, &mut quoted)?;
        self.push(&quoted);
        Ok(())
    }

    /// PDO's own escape for a question mark.
    pub fn question_mark(&mut self) {
        self.mark(b"??");
    }

    fn mark(&mut self, text: &[u8]) {
        self.seam();
        self.push(text);
        self.marks.push(self.sql.len() - text.len()..self.sql.len());
        self.seam();
    }

    /// `name` is a wish: it is kept only if it is a plain word that is still free.
    pub fn bind(&mut self, name: Option<&[u8]>, value: &A) -> Result<(), Fault> {
        let dialect = self.syntax.dialect;
        let mut value = match value.shape() {
            Shape::Other => value.to_bindable(dialect)?,
            _ => value.clone(),
        };
        match value.shape() {
            Shape::Array => return Err(Fault::ArrayForScalar),
            Shape::Text(text) if dialect == Dialect::Postgres && text.contains(&0) => {
                let what = "a string with a NUL byte, where PostgreSQL would cut it; pass binary data as a stream";
                return Err(Fault::Unbindable(what.into()));
            }
            Shape::Float(number) => {
                let float = float::spell(number, dialect)?;
                self.seam();
                self.push(float.before.as_bytes());
                self.mark(b"?");
                self.push(float.after.as_bytes());
                value = A::from_text(&float.text);
            }
            // Emulated, `!=?` would end in PostgreSQL's operator `!=-`.
            Shape::Int(..0) if dialect == Dialect::Postgres && !self.sql.ends_with(b" ") => {
                self.sql.push(b' ');
                self.mark(b"?");
            }
            _ => self.mark(b"?"),
        }
        let name = name.map(|name| [b":", name].concat());
        self.parameters.push(Parameter { name, value });
        Ok(())
    }

    pub fn finish(mut self) -> Result<Statement<A>, Error> {
        let parameters = &mut self.parameters;
        if (1..=MAX_NAMED).contains(&parameters.len())
            && parameters.iter().all(|each| each.name.is_some())
        {
            self.write_names();
        } else {
            parameters.iter_mut().for_each(|each| each.name = None);
        }
        // SQLite's driver leaves the statement to SQLite.
        if self.syntax.dialect != Dialect::Sqlite {
            pdo::check(&self.sql, self.syntax, &self.marks)?;
        }
        Ok(Statement {
            sql: self.sql,
            parameters: self.parameters,
        })
    }

    fn write_names(&mut self) {
        let mut sql = Vec::with_capacity(self.sql.len() * 2);
        let mut names = self
            .parameters
            .iter_mut()
            .filter_map(|each| each.name.as_mut());
        let (mut taken, mut copied) = (HashSet::new(), 0);
        for mark in &mut self.marks {
            sql.extend(&self.sql[copied..mark.start]);
            copied = mark.end;
            let start = sql.len();
            match (mark.len() == 1).then(|| names.next()).flatten() {
                Some(name) => {
                    make_unique(name, &taken);
                    sql.extend(&*name);
                    taken.insert(&name[..]);
                }
                None => sql.extend(b"??"),
            }
            *mark = start..sql.len();
        }
        sql.extend(&self.sql[copied..]);
        self.sql = sql;
    }
}

fn make_unique(name: &mut Vec<u8>, taken: &HashSet<&[u8]>) {
    let is_plain = name.get(1).is_some_and(|first| !first.is_ascii_digit())
        && name[1..].iter().copied().all(is_name_byte);
    if !is_plain {
        *name = b":value".to_vec();
    }
    let stem = name.len();
    let mut number = 1;
    while taken.contains(&name[..]) {
        number += 1;
        name.truncate(stem);
        name.extend(format!("_{number}").bytes());
    }
}

/// Whether two bytes could read as one token, also once an emulated prepare has put a number or
/// a string in the place of a `?`: `5-?` must not become the comment `5--1`.
fn would_join(last: u8, next: u8) -> bool {
    let is_sticky = |byte| is_word_byte(byte) || b"?:'\"`".contains(&byte);
    (is_sticky(last) && is_sticky(next))
        || matches!(
            (last, next),
            (b'-', b'-' | b'?') | (b'/', b'*') | (b'&', b'?' | b'"')
        )
}
