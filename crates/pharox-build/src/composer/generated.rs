//! The files that an autoloader written by Composer names.

use memchr::memmem;
use pharox_core::name;

use crate::literal::Literal;

/// Paths are relative to the vendor folder and may start with `../`, or are absolute.
#[derive(Default)]
pub struct GeneratedAutoloader {
    /// Loaded on every run: its own parts, and the `files` sections.
    pub required: Vec<Vec<u8>>,
    /// Each class with its file.
    pub classes: Vec<(Vec<u8>, Vec<u8>)>,
}

impl GeneratedAutoloader {
    /// `read` gives a file of the vendor folder, if it exists.
    pub fn read(read: impl Fn(&[u8]) -> Option<Vec<u8>>) -> Self {
        let mut found = Self::default();
        for file in [&b"autoload.php"[..], b"composer/autoload_real.php"] {
            // What a hand-written autoloader names may well be optional.
            let code =
                read(file).filter(|it| memmem::find(it, b"ComposerAutoloaderInit").is_some());
            let code = code.unwrap_or_default();
            let named = Literal::paths_in(&code).map(|it| name::join(name::parent(file), &it[1..]));
            found
                .required
                .extend(named.filter(|it| it.ends_with(b".php")));
        }
        let code = read(b"composer/autoload_static.php").unwrap_or_default();
        let property = |start: &str| {
            let at = memmem::find(&code, start.as_bytes())?;
            Literal::read(&code[at + start.len()..])
        };
        if let Some(files) = property("$files =") {
            let files = files.items().iter();
            (found.required).extend(files.filter_map(|(_, it)| path_of(it, b"composer")));
        }
        if let Some(Literal::Array(classes)) = property("$classMap =") {
            let pair = |(class, file)| match class {
                Some(Literal::Text(class)) => Some((class, path_of(&file, b"composer")?)),
                _ => None,
            };
            found.classes = classes.into_iter().filter_map(pair).collect();
        }
        found
    }
}

fn path_of(literal: &Literal, folder: &[u8]) -> Option<Vec<u8>> {
    match literal {
        Literal::Path(rest) => Some(match rest.strip_prefix(b"/../") {
            Some(above) if !folder.is_empty() => above.to_vec(),
            _ => name::join(folder, rest.strip_prefix(b"/")?),
        }),
        Literal::Text(absolute) => Some(absolute.clone()),
        _ => None,
    }
}
