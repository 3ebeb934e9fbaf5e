//! What each placeholder becomes.

use super::argument::{is_array, is_empty, is_list, text_of, values};
use super::error::MAX_NESTING;
use super::lexer::{self, Kind, Piece};
use super::matching::Matching;
use super::output::{Output, Spelling};
use super::placeholder::Placeholder;
use super::{Argument, Dialect, Error, Fault, Shape, Statement, Syntax};

pub(super) struct Expander<'a, A> {
    syntax: Syntax,
    token: &'a dyn Fn(&[u8]) -> Option<A>,
    out: Output<A>,
    depth: usize,
}

impl<'a, A: Argument> Expander<'a, A> {
    pub fn new(syntax: Syntax, spelling: Spelling, token: &'a dyn Fn(&[u8]) -> Option<A>) -> Self {
        Self {
            syntax,
            token,
            out: Output::new(syntax, spelling),
            depth: 0,
        }
    }

    pub fn run(mut self, sql: &[u8], arguments: &[A]) -> Result<Statement<A>, Error> {
        self.template(sql, arguments)?;
        self.out.finish()
    }

    fn template(&mut self, sql: &[u8], arguments: &[A]) -> Result<(), Error> {
        let mut pieces = lexer::pieces(sql, self.syntax)?;
        if self.syntax.dialect == Dialect::Sqlite {
            check_single_statement(&pieces)?;
        }
        // PostgreSQL's `$1` is fine in a function body, but not beside values of ours.
        if let Some(foreign) = pieces.iter().find(|piece| piece.kind == Kind::Foreign)
            && (self.syntax.dialect != Dialect::Postgres || !arguments.is_empty())
        {
            return Err(foreign.error(Fault::ForeignParameter));
        }
        // It would swallow what follows the fragment.
        pieces.pop_if(|last| self.depth > 0 && last.kind == Kind::LineComment);
        let mut matching = Matching::new(&pieces, arguments)?;
        let mut copied = 0;
        for (index, piece) in pieces.iter().enumerate() {
            if is_literal(piece) {
                continue;
            }
            let before = &pieces[copied..index];
            copied = index + 1;
            self.expand(before, piece, &pieces[copied..], &mut matching)
                .map_err(|fault| piece.error(fault))?;
        }
        self.copy(&pieces[copied..]);
        Ok(())
    }

    fn copy(&mut self, pieces: &[Piece]) {
        pieces.iter().for_each(|piece| self.out.copy(piece));
    }

    /// Writes the literal pieces `before`, then what `piece` stands for.
    fn expand(
        &mut self,
        before: &[Piece],
        piece: &Piece,
        after: &[Piece],
        matching: &mut Matching<A>,
    ) -> Result<(), Fault> {
        let is_postgres = self.syntax.dialect == Dialect::Postgres;
        if let Kind::Placeholder(placeholder) = piece.kind {
            let argument = matching.take()?;
            if placeholder == Placeholder::List && is_array(argument) && is_empty(argument) {
                return self.empty_list(before, after);
            }
            self.copy(before);
            self.out.seam();
            self.placeholder(placeholder, argument)?;
            self.out.seam();
            return Ok(());
        }
        self.copy(before);
        match piece.kind {
            Kind::Named => self
                .out
                .bind(Some(&piece.text[1..]), &matching.named_value(piece.text)?)?,
            Kind::Token => self.token(&piece.text[1..piece.text.len() - 1])?,
            Kind::QuestionMark if is_postgres => self.out.question_mark(),
            Kind::QuestionMark => return Err(Fault::PostgresOnly),
            _ => self.out.copy(piece),
        }
        Ok(())
    }

    fn placeholder(&mut self, placeholder: Placeholder, argument: &A) -> Result<(), Fault> {
        match placeholder {
            Placeholder::Value => self.out.bind(None, argument),
            _ if !is_array(argument) => Err(Fault::ScalarForArray),
            Placeholder::Alternatives => self.alternatives(argument),
            _ if is_empty(argument) => Err(Fault::EmptyArray),
            Placeholder::List => self.join(argument, ", ", |out, _, value| out.bind(None, value)),
            Placeholder::NamedList => self.join(argument, ", ", bind_by_key),
            Placeholder::Names if is_list(argument) => {
                self.join(argument, ", ", |out, _, name| out.name(name))
            }
            Placeholder::Names => self.join(argument, ", ", |out, name, _| out.name(name)),
            _ if is_list(argument) => Err(Fault::ListForColumns),
            Placeholder::Assignments => self.join(argument, ", ", assignment),
            Placeholder::All => self.join(argument, " AND ", comparison),
            Placeholder::Any => {
                self.out.push(b"(");
                self.join(argument, " OR ", comparison)?;
                self.out.push(b")");
                Ok(())
            }
        }
    }

    fn join(
        &mut self,
        array: &A,
        separator: &str,
        item: fn(&mut Output<A>, &A, &A) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        for (index, (key, value)) in array.entries().enumerate() {
            if index > 0 {
                self.out.push(separator.as_bytes());
            }
            item(&mut self.out, &key, &value)?;
        }
        Ok(())
    }

    fn empty_list(&mut self, before: &[Piece], after: &[Piece]) -> Result<(), Fault> {
        let before = &lexer::split_words(before)[..];
        let mut earlier = before
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, piece)| !piece.is_blank());
        let mut preceded_by = |word| {
            earlier
                .next()
                .filter(|(_, piece)| piece.is(word))
                .map(|(index, _)| index)
        };
        let next = after.iter().find(|piece| !piece.is_blank());
        let closer = next.and_then(|piece| piece.text.trim_ascii_start().first());
        if closer == Some(&b']') && preceded_by("[").is_some() {
            self.copy(before);
            return Ok(());
        }
        let operator = closer
            .filter(|&&byte| byte == b')')
            .and_then(|_| preceded_by("("))
            .and_then(|_| preceded_by("in"))
            .ok_or(Fault::EmptyList)?;
        let (kept, nothing) = match (self.syntax.dialect, preceded_by("not")) {
            (Dialect::Sqlite, _) => (before, ""),
            (Dialect::MySql, _) => (before, "SELECT NULL FROM DUAL WHERE 0"),
            // A subquery would need the column's type, which an array literal takes by itself.
            (Dialect::Postgres, Some(not)) => (&before[..not], "<> ALL ('{}'"),
            (Dialect::Postgres, None) => (&before[..operator], "= ANY ('{}'"),
        };
        self.copy(kept);
        self.out.push(nothing.as_bytes());
        Ok(())
    }

    fn alternatives(&mut self, array: &A) -> Result<(), Fault> {
        let items = values(array);
        let mut chosen = None;
        for pair in items.chunks(2) {
            match (pair[0].shape(), pair.get(1)) {
                (Shape::Text(sql), Some(parameters)) if is_array(parameters) => {
                    chosen = chosen.or((!is_empty(parameters)).then_some((sql, parameters)));
                }
                _ => return Err(Fault::BadAlternatives),
            }
        }
        let Some((sql, parameters)) = chosen else {
            return Ok(());
        };
        if self.depth == MAX_NESTING {
            return Err(Fault::TooDeep);
        }
        let mut arguments = values(parameters);
        if !arguments.iter().any(is_array) {
            arguments = vec![parameters.clone()];
        }
        self.depth += 1;
        let result = self.template(sql, &arguments);
        self.depth -= 1;
        result.map_err(|error| match error {
            Error::At {
                fault: Fault::TooDeep,
                ..
            } => Fault::TooDeep,
            error => Fault::InFragment(error.into()),
        })
    }

    fn token(&mut self, name: &[u8]) -> Result<(), Fault> {
        let value = (self.token)(name).ok_or(Fault::UnknownToken)?;
        let text = text_of(&value).ok_or(Fault::BadToken)?;
        let pieces = lexer::pieces(&text, self.syntax).map_err(|_| Fault::BadToken)?;
        if !pieces
            .iter()
            .all(|piece| is_literal(piece) && piece.kind != Kind::LineComment)
        {
            return Err(Fault::BadToken);
        }
        self.copy(&pieces);
        Ok(())
    }
}

fn is_literal(piece: &Piece) -> bool {
    matches!(
        piece.kind,
        Kind::Plain | Kind::Quoted | Kind::DollarQuoted | Kind::LineComment | Kind::BlockComment
    )
}

/// A trigger's body has semicolons of its own.
fn check_single_statement(pieces: &[Piece]) -> Result<(), Error> {
    if !pieces.iter().any(|piece| piece.text == b";") {
        return Ok(());
    }
    let words = lexer::split_words(pieces);
    let mut rest = words.iter().skip_while(|word| word.text != b";");
    match rest.find(|word| !word.is_blank() && word.text != b";") {
        Some(second) if !words.iter().any(|word| word.is("trigger")) => {
            Err(second.error(Fault::SecondStatement))
        }
        _ => Ok(()),
    }
}

fn bind_by_key<A: Argument>(out: &mut Output<A>, key: &A, value: &A) -> Result<(), Fault> {
    out.bind(Some(&text_of(key).unwrap_or_default()), value)
}

fn assignment<A: Argument>(out: &mut Output<A>, key: &A, value: &A) -> Result<(), Fault> {
    out.name(key)?;
    out.push(b"=");
    bind_by_key(out, key, value)
}

fn comparison<A: Argument>(out: &mut Output<A>, key: &A, value: &A) -> Result<(), Fault> {
    if value.shape() != Shape::Null {
        return assignment(out, key, value);
    }
    out.name(key)?;
    out.push(b" IS NULL");
    Ok(())
}
