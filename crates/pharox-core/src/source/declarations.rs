//! Finds what a file declares.

use super::{TokenKind, Tokens};

/// PHP's three tables of names.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    /// A class, an interface, a trait or an enum.
    Class,
    Function,
    Constant,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Declaration {
    pub symbol: Symbol,
    /// With its namespace, and without a leading backslash.
    pub name: Vec<u8>,
}

/// In source order. Conditional declarations count, and so does `define()` with a literal name.
pub fn declarations(tokens: Tokens) -> Vec<Declaration> {
    let source = tokens.source();
    let words: Vec<_> = tokens
        .filter(|token| !token.kind.is_trivia())
        .map(|token| Word {
            kind: token.kind,
            text: token.text(source),
        })
        .collect();
    let mut scanner = Scanner::default();
    let mut previous = NOTHING;
    for (index, &word) in words.iter().enumerate() {
        let ahead = |distance| words.get(index + distance).copied().unwrap_or(NOTHING);
        match word.kind {
            TokenKind::Name if !matches!(previous.text, b"::" | b"->" | b"?->") => {
                scanner.name(previous, word, [1, 2, 3].map(ahead));
            }
            TokenKind::Punctuation | TokenKind::Attribute => scanner.punctuation(word.text),
            TokenKind::CloseTag => scanner.punctuation(b";"),
            _ => {}
        }
        previous = word;
    }
    scanner.found
}

#[derive(Clone, Copy)]
struct Word<'a> {
    kind: TokenKind,
    text: &'a [u8],
}

const NOTHING: Word = Word {
    kind: TokenKind::Whitespace,
    text: b"",
};

impl Word<'_> {
    fn is(self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword.as_bytes())
    }

    fn is_name(self) -> bool {
        self.kind == TokenKind::Name
    }

    /// Whether it can follow the name of a class.
    fn continues_class(self) -> bool {
        self.is("{") || self.is("extends") || self.is("implements")
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    Brackets,
    /// Between `class` and its brace.
    ClassHead,
    ClassBody,
    /// A `use` statement, whose `function` and `const` declare nothing.
    Import,
    /// A `const` statement.
    Constants,
}

#[derive(Default)]
struct Scanner<'a> {
    namespace: &'a [u8],
    scopes: Vec<Scope>,
    found: Vec<Declaration>,
}

impl<'a> Scanner<'a> {
    fn punctuation(&mut self, text: &[u8]) {
        match (text, self.scopes.last_mut()) {
            (b"{", Some(scope @ Scope::ClassHead)) => *scope = Scope::ClassBody,
            (b"{", Some(Scope::Import)) | (b"}", Some(Scope::Import)) => {}
            (b"{" | b"(" | b"[" | b"#[", _) => self.scopes.push(Scope::Brackets),
            (b"}" | b")" | b"]", _) | (b";", Some(Scope::Import | Scope::Constants)) => {
                self.scopes.pop();
            }
            _ => {}
        }
    }

    fn name(&mut self, previous: Word, word: Word<'a>, [next, second, third]: [Word<'a>; 3]) {
        match self.scopes.last() {
            Some(Scope::ClassHead | Scope::ClassBody | Scope::Import) => return,
            Some(Scope::Constants) if next.is("=") => return self.declare(Symbol::Constant, word),
            _ => {}
        }
        if word.is("class") && (next.is("(") || next.continues_class()) {
            self.scopes.push(Scope::ClassHead);
        } else if ["class", "interface", "trait", "enum"]
            .iter()
            .any(|keyword| word.is(keyword))
        {
            if next.is_name()
                && (second.continues_class()
                    || (word.is("enum") && second.is(":") && third.is_name()))
            {
                self.declare(Symbol::Class, next);
                self.scopes.push(Scope::ClassHead);
            }
        } else if word.is("function") {
            let (name, after) = if next.is("&") {
                (second, third)
            } else {
                (next, second)
            };
            if name.is_name() && after.is("(") {
                self.declare(Symbol::Function, name);
            }
        } else if word.is("const") && next.is_name() {
            self.scopes.push(Scope::Constants);
        } else if word.is("use") && next.is_name() {
            self.scopes.push(Scope::Import);
        } else if word.is("namespace") && (next.is_name() || next.is("{")) {
            self.namespace = if next.is_name() { next.text } else { b"" };
        } else if (word.is("define") || word.is("\\define"))
            && !previous.is("new")
            && next.is("(")
            && third.is(",")
        {
            self.found
                .extend(literal_name(second).map(|name| Declaration {
                    symbol: Symbol::Constant,
                    name,
                }));
        }
    }

    fn declare(&mut self, symbol: Symbol, word: Word) {
        let name = match self.namespace {
            b"" => word.text.to_vec(),
            namespace => [namespace, b"\\", word.text].concat(),
        };
        self.found.push(Declaration { symbol, name });
    }
}

/// The name that a string spells, if it is nothing more.
fn literal_name(string: Word) -> Option<Vec<u8>> {
    let ([b'\'', text @ .., b'\''] | [b'"', text @ .., b'"']) = string.text else {
        return None;
    };
    let parts: Vec<_> = text
        .split(|&byte| byte == b'\\')
        .filter(|part| !part.is_empty())
        .collect();
    let is_name = !parts.is_empty()
        && parts
            .iter()
            .all(|part| part.iter().copied().all(super::is_name_byte));
    is_name.then(|| parts.join(&b'\\'))
}
