//! Which names Pharox owns in this process.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// The built-in phar extension is not loaded.
    Alone,
    /// It is loaded, but `pharox.replace` kept it from starting.
    Replacing,
    /// It runs and keeps its names.
    Beside,
}

static MODE: AtomicU8 = AtomicU8::new(0);

impl Mode {
    pub fn current() -> Self {
        [Self::Alone, Self::Replacing, Self::Beside][usize::from(MODE.load(Relaxed))]
    }

    pub fn activate(self) {
        MODE.store(self as u8, Relaxed);
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Alone => "alone: Pharox provides Phar, PharData and phar://",
            Self::Replacing => {
                "replacing: Pharox provides Phar, PharData and phar://; set pharox.replace=0 to go back to the built-in extension"
            }
            Self::Beside => {
                "beside: the built-in extension provides Phar, PharData and phar://; set pharox.replace=1 to let Pharox take over"
            }
        }
    }
}

pub fn owns_global_names() -> bool {
    Mode::current() != Mode::Beside
}

/// The scheme of the URLs that Pharox makes. `pharox` is understood in every mode.
pub fn scheme() -> &'static str {
    if owns_global_names() {
        "phar"
    } else {
        "pharox"
    }
}

/// What follows `phar://` or `pharox://`, if the scheme is ours.
pub fn strip_scheme(url: &[u8]) -> Option<&[u8]> {
    let strip = |prefix: &[u8]| {
        let (start, rest) = url.split_at_checked(prefix.len())?;
        (start == prefix || start.eq_ignore_ascii_case(prefix)).then_some(rest)
    };
    let phar = strip(b"phar://").filter(|_| owns_global_names());
    phar.or_else(|| strip(b"pharox://"))
}
