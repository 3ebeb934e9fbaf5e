//! Prefixes one file of PHP source. It is parsed, and then edited by position, so that all else stays as it is.

mod declarations;
mod depth;
mod edits;
mod embedded;
mod imports;
mod names;
mod namespaces;
mod polyfills;
mod strings;
mod values;
mod walk;

use bumpalo::Bump;
use mago_database::file::FileId;
use mago_span::HasSpan;
use mago_syntax::ast::Statement;
use mago_syntax::error::ParseError;
use mago_syntax::parser::parse_file_content;

use crate::error::Unreadable;
use crate::rules::{Kind, Rules};
use crate::symbols::Symbols;
use embedded::Embedded;
use names::Scope;
use walk::{Found, Walk};

/// How far source in a string in source in a string is followed.
const MAX_EMBEDDING: usize = 8;

/// The parser needs up to a hundred times the size of a file in memory.
const MAX_BYTES: usize = 64 << 20;

/// By its extension, or by its first bytes if it has none.
pub fn is_source(path: &[u8], contents: &[u8]) -> bool {
    let name = path.rsplit(|&byte| byte == b'/').next().unwrap_or_default();
    if let Some(dot) = memchr::memrchr(b'.', name) {
        return matches!(
            &name[dot + 1..].to_ascii_lowercase()[..],
            b"php" | b"phtml" | b"inc"
        );
    }
    let code = match memchr::memchr(b'\n', contents) {
        Some(end) if contents.starts_with(b"#!") => &contents[end..],
        _ => contents,
    };
    code.trim_ascii_start().starts_with(b"<?php")
}

pub fn scope(
    rules: &Rules,
    source: &[u8],
    symbols: &mut Symbols,
) -> Result<Option<Vec<u8>>, Unreadable> {
    let found = read(rules, source, 0)?;
    symbols.merge(found.symbols);
    Ok(found.edits.apply(source))
}

fn read(rules: &Rules, source: &[u8], embedding: usize) -> Result<Found, Unreadable> {
    if source.len() > MAX_BYTES {
        return Err(Unreadable {
            line: 1,
            reason: format!("the file is larger than {} MiB", MAX_BYTES >> 20),
        });
    }
    depth::check(source)?;
    let arena = Bump::with_capacity(source.len() * 8);
    let program = parse_file_content(&arena, FileId::zero(), source);
    if let Some(error) = program.errors.first() {
        return Err(unreadable(source, error));
    }

    let mut found = Found::default();
    let statements = program.statements.as_slice();
    let mut has_namespace = false;
    for statement in statements {
        if let Statement::Namespace(namespace) = statement {
            let scope = Scope::new(
                rules,
                namespace.name.as_ref().map_or(b"", |name| name.value()),
            );
            namespaces::rename(namespace, &scope, &mut found.edits);
            block(rules, scope, namespace.statements().as_slice(), &mut found);
            has_namespace = true;
        }
    }
    if !has_namespace {
        let scope = Scope::new(rules, b"");
        namespaces::declare(statements, &scope, &mut found.edits);
        block(rules, scope, statements, &mut found);
    }

    for (inside, quoting) in std::mem::take(&mut found.code_strings) {
        // A string that only begins like PHP, such as a template, is no error.
        if embedding < MAX_EMBEDDING
            && let Some(string) = Embedded::read(source, inside, quoting)
            && let Ok(inner) = read(rules, &string.code, embedding + 1)
        {
            string.write_back(inner.edits, &mut found.edits);
        }
    }
    Ok(found)
}

fn block<'a>(rules: &Rules, mut scope: Scope, statements: &'a [Statement<'a>], found: &mut Found) {
    for statement in statements {
        match statement {
            Statement::Constant(constant) => constant
                .items
                .iter()
                .for_each(|item| scope.add_own(Kind::Constant, item.name.value)),
            Statement::Function(function) => scope.add_own(Kind::Function, function.name.value),
            Statement::If(guard) => polyfills::guarded_functions(guard)
                .for_each(|name| scope.add_own(Kind::Function, name)),
            _ => {}
        }
    }
    for statement in statements {
        match statement {
            Statement::Use(import) => imports::rewrite(import, &mut scope, &mut found.edits),
            _ => Walk::statement(rules, &scope, statement, found),
        }
    }
}

fn unreadable(source: &[u8], error: &ParseError) -> Unreadable {
    let place = edits::range(error.span());
    let reason = match error {
        ParseError::RecursionLimitExceeded(_) => depth::TOO_DEEP.to_owned(),
        ParseError::UnclosedLiteralString(..) => "syntax error, unclosed string".to_owned(),
        _ => match source
            .get(place.start..)
            .unwrap_or_default()
            .split(u8::is_ascii_whitespace)
            .next()
        {
            Some(word @ [_, ..]) => {
                let length = place.len().clamp(1, 30).min(word.len());
                format!(
                    "syntax error, unexpected {:?}",
                    names::text(&word[..length])
                )
            }
            _ => "syntax error, unexpected end".to_owned(),
        },
    };
    Unreadable::at(source, place.start, reason)
}
