use super::Fault;
use crate::text::lossy;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Sqlite,
    Postgres,
    MySql,
    /// Any other database.
    Standard,
}

impl Dialect {
    pub(super) fn name_quote(self) -> u8 {
        match self {
            Self::Postgres | Self::Standard => b'"',
            // SQLite would take a misspelt name in double quotes for a string.
            Self::Sqlite | Self::MySql => b'`',
        }
    }

    /// How many values one prepared statement can have, where that is known.
    pub fn max_parameters(self) -> Option<usize> {
        match self {
            Self::Sqlite => Some(32_766),
            Self::Postgres | Self::MySql => Some(65_535),
            Self::Standard => None,
        }
    }
}

/// How PDO finds placeholders when it scans the statement again.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PdoScanner {
    /// One set of rules for all drivers, before PHP 8.4.
    Shared,
    PerDriver,
}

/// How one connection reads SQL.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Syntax {
    pub dialect: Dialect,
    pub scanner: PdoScanner,
    /// Whether a backslash escapes the next character of an ordinary string.
    pub backslash_escapes: bool,
    /// Whether a character's second byte can be a backtick, as in GBK, Big5 and Shift JIS.
    pub ascii_trail_bytes: bool,
    /// A subquery that gives no rows, which stands for the empty list of an `IN`.
    pub no_rows: &'static str,
}

impl Syntax {
    /// With the server's default settings.
    pub fn new(dialect: Dialect, scanner: PdoScanner) -> Self {
        Self {
            dialect,
            scanner,
            backslash_escapes: dialect == Dialect::MySql,
            ascii_trail_bytes: false,
            no_rows: match dialect {
                Dialect::Sqlite => "",
                Dialect::MySql => "SELECT NULL FROM DUAL WHERE 0",
                Dialect::Postgres | Dialect::Standard => "SELECT NULL WHERE 1 = 0",
            },
        }
    }

    /// `driver` is PDO's name for it.
    pub fn of_driver(driver: &[u8], scanner: PdoScanner) -> Self {
        let standard = |no_rows| Self {
            no_rows,
            ..Self::new(Dialect::Standard, scanner)
        };
        match driver {
            b"sqlite" => Self::new(Dialect::Sqlite, scanner),
            b"pgsql" => Self::new(Dialect::Postgres, scanner),
            b"mysql" => Self::new(Dialect::MySql, scanner),
            // These have no `SELECT` without a table.
            b"firebird" => standard("SELECT NULL FROM RDB$DATABASE WHERE 1 = 0"),
            b"oci" => standard("SELECT NULL FROM DUAL WHERE 1 = 0"),
            _ => Self::new(Dialect::Standard, scanner),
        }
    }

    /// Quotes `column` or `table.column`. With `escape_backslashes`, PostgreSQL's are doubled.
    pub(super) fn quote_name(
        self,
        name: &[u8],
        escape_backslashes: bool,
        out: &mut Vec<u8>,
    ) -> Result<(), Fault> {
        let refuse = |reason| Err(Fault::BadName(lossy(name), reason));
        if name.contains(&0) {
            return refuse("it holds a NUL byte");
        }
        if self.ascii_trail_bytes && !name.is_ascii() {
            return refuse("only ASCII can be quoted safely in the connection's character set");
        }
        if self.dialect == Dialect::Standard && name.contains(&b'\\') {
            return refuse("a backslash may be an escape on this database");
        }
        let quote = self.dialect.name_quote();
        for (index, part) in name.split(|&byte| byte == b'.').enumerate() {
            if part.is_empty() {
                return refuse("it or a part of it is empty");
            }
            if index > 0 {
                out.push(b'.');
            }
            let is_escaped = escape_backslashes && quote == b'"' && part.contains(&b'\\');
            if is_escaped {
                out.extend(b"U&");
            }
            push_quoted(part, quote, is_escaped, out);
        }
        Ok(())
    }
}

pub(super) fn push_quoted(text: &[u8], quote: u8, doubles_backslashes: bool, out: &mut Vec<u8>) {
    out.push(quote);
    for &byte in text {
        if byte == quote || (doubles_backslashes && byte == b'\\') {
            out.push(byte);
        }
        out.push(byte);
    }
    out.push(quote);
}
