//! Writes SQL, names and values so that none can run into another.

use super::argument::text_of;
use super::draft::{Draft, Mark, Origin};
use super::piece::{Kind, Piece, is_word_byte};
use super::{Argument, Dialect, Fault, Parameter, Shape, Syntax, float, respelling, words};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    AsWritten,
    /// Without comments, and with strings and names in forms that PDO cannot misread.
    ForPdo,
}

pub(super) struct Output<A> {
    pub syntax: Syntax,
    pub draft: Draft<A>,
    spelling: Spelling,
    /// Whether the next text must be kept from joining what came before it.
    is_at_seam: bool,
}

impl<A: Argument> Output<A> {
    pub fn new(syntax: Syntax, spelling: Spelling) -> Self {
        let draft = Draft {
            sql: Vec::with_capacity(256),
            marks: Vec::new(),
            rows: Vec::new(),
        };
        Self {
            syntax,
            draft,
            spelling,
            is_at_seam: false,
        }
    }

    pub fn seam(&mut self) {
        self.is_at_seam = true;
    }

    /// What has been written so far.
    pub fn words(&self) -> Vec<Piece<'_>> {
        words::of(&self.draft.sql, self.syntax)
    }

    pub fn push(&mut self, text: &[u8]) {
        if self.is_at_seam
            && let Some(&next) = text.first()
        {
            self.is_at_seam = false;
            let sql = &mut self.draft.sql;
            if sql.ends_with(b"--") {
                // MySQL's two minus signs would start a comment if a space followed them.
                sql.insert(sql.len() - 1, b' ');
            }
            if text == b"::" {
                self.bracket_negative_operand();
            } else if sql.last().is_some_and(|&last| would_join(last, next)) {
                sql.push(b' ');
            }
        }
        self.draft.sql.extend_from_slice(text);
    }

    /// An emulated prepare would turn `?::text` into `-1::text`, which casts before it negates.
    fn bracket_negative_operand(&mut self) {
        let Draft { sql, marks, .. } = &mut self.draft;
        if let Some(Mark {
            at,
            parameter: Some(parameter),
            ..
        }) = marks.last_mut()
            && *at == sql.len() - 1
            && matches!(parameter.value.shape(), Shape::Int(..0))
        {
            sql.splice(*at.., *b"(?)");
            *at += 1;
        }
    }

    /// Copies pieces that have nothing to expand.
    pub fn copy(&mut self, pieces: &[Piece]) {
        for piece in pieces {
            let respell = || respelling::for_pdo(piece, &self.draft.sql, self.syntax);
            match (self.spelling == Spelling::ForPdo).then(respell).flatten() {
                Some(respelled) => {
                    self.is_at_seam |= piece.kind == Kind::DollarQuoted;
                    self.push(&respelled);
                }
                None => self.push(piece.text),
            }
        }
    }

    pub fn join<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut write: impl FnMut(&mut Self, T) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.push(separator.as_bytes());
            }
            write(self, item)?;
        }
        Ok(())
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
        self.mark(None);
    }

    fn mark(&mut self, parameter: Option<Parameter<A>>) {
        let mut mark = Mark {
            at: 0,
            parameter,
            origin: None,
            whole_float: None,
        };
        self.seam();
        self.push(mark.text());
        mark.at = self.draft.sql.len() - mark.text().len();
        self.draft.marks.push(mark);
        self.seam();
    }

    pub fn bind_by_key(&mut self, key: &A, value: &A) -> Result<(), Fault> {
        self.bind(Some(&text_of(key).unwrap_or_default()), value)
    }

    /// For a `:name` of the query's own.
    pub fn bind_named(&mut self, name: &[u8], origin: Origin, value: &A) -> Result<(), Fault> {
        self.bind(Some(name), value)?;
        if let Some(mark) = self.draft.marks.last_mut() {
            mark.origin = Some(origin);
        }
        Ok(())
    }

    /// `name` is a wish: it is kept only if it is a plain word that is still free.
    pub fn bind(&mut self, name: Option<&[u8]>, value: &A) -> Result<(), Fault> {
        let dialect = self.syntax.dialect;
        let value = match value.shape() {
            Shape::Other => value.to_bindable(dialect)?,
            _ => value.clone(),
        };
        let name = name.map(|name| [b":", name].concat());
        match value.shape() {
            Shape::Array => return Err(Fault::ArrayForScalar),
            Shape::AnyOf => return Err(Fault::MisplacedAnyOf),
            Shape::Text(text) if dialect == Dialect::Postgres && text.contains(&0) => {
                let what = "a string with a NUL byte, where PostgreSQL would cut it; pass binary data as a stream";
                return Err(Fault::Unbindable(what.into()));
            }
            Shape::Float(number) => return self.bind_float(name, number),
            // Emulated, `!=?` would end in PostgreSQL's operator `!=-`.
            Shape::Int(..0) if dialect == Dialect::Postgres && !self.draft.sql.ends_with(b" ") => {
                self.draft.sql.push(b' ');
            }
            _ => {}
        }
        self.mark(Some(Parameter { name, value }));
        Ok(())
    }

    fn bind_float(&mut self, name: Option<Vec<u8>>, number: f64) -> Result<(), Fault> {
        let float = float::spell(number, self.syntax.dialect)?;
        self.seam();
        self.push(float.before.as_bytes());
        self.mark(Some(Parameter {
            name,
            value: A::from_text(&float.text),
        }));
        self.push(float.after.as_bytes());
        if let Some(mark) = self.draft.marks.last_mut() {
            mark.whole_float = float::as_whole(number);
        }
        Ok(())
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
