//! Reads the constant expressions of generated PHP, so that none of it has to be run.

const MAX_DEPTH: usize = 8;

#[derive(Debug, PartialEq)]
pub enum Literal {
    Text(Vec<u8>),
    /// What is appended to `__DIR__`.
    Path(Vec<u8>),
    /// A number, `null`, `true` or `false`.
    Word(Vec<u8>),
    /// Values with their keys.
    Array(Vec<(Option<Literal>, Literal)>),
}

impl Literal {
    /// The expression that `code` starts with.
    pub fn read(code: &[u8]) -> Option<Self> {
        Reader(code).expression(0)
    }

    /// Every path in `code` that is `__DIR__` and some text.
    pub fn paths_in(code: &[u8]) -> impl Iterator<Item = Vec<u8>> {
        memchr::memmem::find_iter(code, b"__DIR__").filter_map(|at| match Self::read(&code[at..]) {
            Some(Self::Path(rest)) if rest.starts_with(b"/") => Some(rest),
            _ => None,
        })
    }

    /// The arguments of a call, from just after its opening parenthesis.
    pub fn read_arguments(code: &[u8]) -> Option<Self> {
        Reader(code).array(b")", 0)
    }

    pub fn items(&self) -> &[(Option<Self>, Self)] {
        match self {
            Self::Array(items) => items,
            _ => &[],
        }
    }

    pub fn at(&self, index: usize) -> Option<&Self> {
        self.items().get(index).map(|(_, value)| value)
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        let is_key = |it: &Option<Self>| matches!(it, Some(Self::Text(it)) if it == key.as_bytes());
        let found = self.items().iter().find(|(it, _)| is_key(it));
        found.map(|(_, value)| value)
    }

    pub fn text(&self) -> Option<String> {
        match self {
            Self::Text(text) => Some(String::from_utf8_lossy(text).into_owned()),
            _ => None,
        }
    }
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn take(&mut self, expected: &[u8]) -> bool {
        let rest = self.0.trim_ascii_start().strip_prefix(expected);
        rest.inspect(|rest| self.0 = rest).is_some()
    }

    fn expression(&mut self, depth: usize) -> Option<Literal> {
        if self.take(b"[") {
            return self.array(b"]", depth);
        } else if self.take(b"array") {
            return self.take(b"(").then(|| self.array(b")", depth))?;
        }
        let (mut text, mut is_path) = (Vec::new(), false);
        loop {
            if self.take(b"__DIR__") {
                // Composer puts 'phar://' before a path that has ".phar" in it.
                (text, is_path) = (Vec::new(), true);
            } else if self.take(b"'") {
                self.string(b'\'', &mut text)?;
            } else if self.take(b"\"") {
                self.string(b'"', &mut text)?;
            } else {
                return (text.is_empty() && !is_path).then(|| self.word())?;
            }
            if !self.take(b".") {
                return Some(match is_path {
                    true => Literal::Path(text),
                    false => Literal::Text(text),
                });
            }
        }
    }

    fn array(&mut self, end: &[u8], depth: usize) -> Option<Literal> {
        let mut items = Vec::new();
        if depth == MAX_DEPTH {
            return None;
        }
        loop {
            if self.take(end) {
                return Some(Literal::Array(items));
            }
            let first = self.expression(depth + 1)?;
            items.push(match self.take(b"=>") {
                true => (Some(first), self.expression(depth + 1)?),
                false => (None, first),
            });
            self.take(b",");
        }
    }

    fn word(&mut self) -> Option<Literal> {
        let code = self.0.trim_ascii_start();
        let length = code.iter().take_while(|it| it.is_ascii_alphanumeric());
        let (word, rest) = code.split_at(length.count());
        self.0 = rest;
        (!word.is_empty()).then(|| Literal::Word(word.to_vec()))
    }

    /// Knows the escapes that `var_export()` and the stub generator write.
    fn string(&mut self, quote: u8, text: &mut Vec<u8>) -> Option<()> {
        loop {
            let (plain, rest) = self.0.split_at(memchr::memchr2(quote, b'\\', self.0)?);
            text.extend_from_slice(plain);
            let (byte, length) = match *rest {
                [b'\\', next, ..] if next == quote || next == b'\\' => (next, 2),
                [b'\\', b'x', high, low, ..] if quote == b'"' => {
                    let digits = [high, low];
                    (
                        u8::from_str_radix(str::from_utf8(&digits).ok()?, 16).ok()?,
                        4,
                    )
                }
                [b'\\', ..] => (b'\\', 1),
                _ => {
                    self.0 = &rest[1..];
                    return Some(());
                }
            };
            text.push(byte);
            self.0 = &rest[length..];
        }
    }
}
