use std::path::Path;
use std::{fmt, io};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What failed and why, and what to try. It is only ever shown, so it is text.
#[derive(Debug)]
pub struct Error {
    pub message: String,
    pub hint: Option<String>,
}

impl Error {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            hint: None,
        }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self {
            hint: Some(hint.into()),
            ..self
        }
    }

    /// Says which file the error is about.
    pub fn within(self, file: &Path) -> Self {
        Self {
            message: format!("{}: {}", file.display(), self.message),
            ..self
        }
    }

    /// For `map_err`: an I/O error that names its file.
    pub fn file(action: &str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::new(format!("cannot {action} \"{}\": {cause}", path.display()))
    }

    /// A word that is none of `known`, with the nearest one as the hint.
    pub(crate) fn unknown(what: &str, given: &str, known: &[&str]) -> Self {
        let likeness = |word: &str| {
            strsim::normalized_damerau_levenshtein(&word.to_lowercase(), &given.to_lowercase())
        };
        let nearest = known
            .iter()
            .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
            .filter(|word| likeness(word) >= 0.5);
        Self::new(format!("unknown {what} \"{given}\"")).hint(match nearest {
            Some(word) => format!("did you mean \"{word}\"?"),
            None => format!("use one of: {}", known.join(", ")),
        })
    }

    pub(crate) fn syntax(line: usize, column: usize, complaint: impl fmt::Display) -> Self {
        Self::new(format!("line {line}, column {column}: {complaint}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.hint {
            Some(hint) => write!(out, "{}; {hint}", self.message),
            None => out.write_str(&self.message),
        }
    }
}

impl std::error::Error for Error {}

impl From<pharox_core::Error> for Error {
    fn from(error: pharox_core::Error) -> Self {
        Self::new(error.to_string())
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::new(error.to_string())
    }
}
