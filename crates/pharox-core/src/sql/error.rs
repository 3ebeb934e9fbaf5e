use crate::text::lossy;

pub(super) const MAX_NESTING: usize = 32;

/// Why a query could not be expanded. No message holds a bound value.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("\"{text}\" at offset {offset} {fault}")]
    At {
        text: String,
        /// In bytes, from 0.
        offset: usize,
        fault: Fault,
    },
    #[error("Too many arguments: no placeholder takes argument {number}, and {}", match last {
        Some((text, offset)) => format!("the last one is \"{text}\" at offset {offset}"),
        None => "the SQL has none".into(),
    })]
    UnusedArgument {
        /// From 1, not counting the SQL.
        number: usize,
        last: Option<(String, usize)>,
    },
    #[error(
        "Argument {first} or argument {second} could hold the values for :name; pass those as named arguments"
    )]
    AmbiguousArrays { first: usize, second: usize },
    #[error("The expanded query {} (at \"{text}\")", Fault::SecondStatement)]
    SecondStatement { text: String },
    #[error("Part {number} of the query must be a string, or have its SQL as its key")]
    BadClause { number: usize },
    #[error("In the clause \"{text}\": {error}")]
    InClause { text: String, error: Box<Error> },
    #[error(
        "PDO would misread the quotes or placeholders near \"{near}\"; pass such text as a value, or avoid ? : ' \" and \\ in the name"
    )]
    MisreadByPdo { near: String },
}

impl Error {
    pub(super) fn at(text: &[u8], offset: usize, fault: Fault) -> Self {
        Self::At {
            text: excerpt(text),
            offset,
            fault,
        }
    }

    pub(super) fn in_clause(self, sql: &[u8]) -> Self {
        Self::InClause {
            text: excerpt(sql),
            error: self.into(),
        }
    }
}

pub(super) fn excerpt(text: &[u8]) -> String {
    lossy(&text[..text.len().min(40)])
}

/// What is wrong at one place in a query.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("has no argument: too few were given")]
    NoArgument,
    #[error("has no value: no array argument has that key")]
    NoNamedValue,
    #[error("could take its value from several arrays; pass it in an array of its own")]
    AmbiguousName,
    #[error("has different values in two arguments")]
    ConflictingValues,
    #[error("needs a single value, but got an array")]
    ArrayForScalar,
    #[error("needs a single value, but got Db::anyOf(), which works only as a value in :& and :|")]
    MisplacedAnyOf,
    #[error("needs ASC or DESC as the direction of {0:?}")]
    BadDirection(String),
    #[error(
        "needs a single value, but got an array; a list of rows works only as the whole of VALUES (...)"
    )]
    RowsOutsideValues,
    #[error("needs rows with the same keys, but row {0} differs from the first")]
    UnevenRow(usize),
    #[error("needs an array, but got a single value")]
    ScalarForArray,
    #[error("needs column names as keys, but got a list")]
    ListForColumns,
    #[error("got an empty array")]
    EmptyArray,
    #[error("got an empty array, which works only in IN (??), NOT IN (??) and ARRAY[??]")]
    EmptyList,
    #[error("cannot bind {0}")]
    Unbindable(String),
    #[error("needs strings as names")]
    NameNotText,
    #[error("cannot use {0:?} as a name: {1}")]
    BadName(String, &'static str),
    #[error("needs a flat array of SQL fragment, parameter array, fragment, parameter array...")]
    BadAlternatives,
    #[error("is nested deeper than the fixed limit of {MAX_NESTING}")]
    TooDeep,
    #[error("chose a fragment that failed: {0}")]
    InFragment(Box<Error>),
    #[error("is not a known token")]
    UnknownToken,
    #[error("must stand for a string of plain SQL, with no placeholder, comment or open quote")]
    BadToken,
    #[error("is never closed")]
    Unclosed,
    #[error("is a NUL byte, where the database would stop reading")]
    NulByte,
    #[error("is the database's own kind of parameter; use ? or :name")]
    ForeignParameter,
    #[error("has a meaning only in PostgreSQL")]
    PostgresOnly,
    #[error("starts a second statement, which SQLite would ignore; use PDO::exec() for scripts")]
    SecondStatement,
}

impl Fault {
    pub(super) fn in_fragment(error: Error) -> Self {
        match error {
            Error::At {
                fault: Self::TooDeep,
                ..
            } => Self::TooDeep,
            error => Self::InFragment(error.into()),
        }
    }
}
