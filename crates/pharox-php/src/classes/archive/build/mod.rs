//! `buildFromDirectory()` and `buildFromIterator()`.

mod iterator;
mod tree;

use std::path::{Path, PathBuf};
use std::rc::Rc;

use pharox_core::name::{self, lossy};
use pharox_core::{Bytes, Entry, Options, magic, os};
use pharox_zend::{Array, Call, Class, Function, Result, Throw, Value, call_function};

use super::add::store;
use super::{READ_ONLY_ARCHIVE, writable};
use crate::filename;
use crate::messages::{bad_call, unexpected_value};
use crate::registry::Handle;
use crate::settings;

pub(super) fn methods() -> Vec<Function> {
    vec![
        Function::new(
            "buildFromDirectory(string $directory, string $pattern = \"\"): ~array",
            from_directory,
        ),
        Function::new(
            "buildFromIterator(Traversable $iterator, ?string $baseDirectory = null): ~array",
            from_iterator,
        ),
    ]
}

/// `FilesystemIterator::SKIP_DOTS | FilesystemIterator::UNIX_PATHS`.
const WALK_FLAGS: i64 = 0x3000;

fn from_directory(call: &Call) -> Result<Array> {
    let (directory, pattern) = (
        call.path(0)?,
        call.value(1)
            .filter(|pattern| pattern.as_bytes() != Some(b"")),
    );
    let handle = writable(call, || {
        unexpected_value("Cannot write to archive - write operations restricted by INI setting")
    })?;
    // SPL judges the directory and the pattern, so that its exceptions are the ones thrown.
    let tree = Class::named("RecursiveDirectoryIterator")?
        .instantiate(&[directory.into(), WALK_FLAGS.into()])?;
    let mut iterator = Class::named("RecursiveIteratorIterator")?.instantiate(&[tree])?;
    if let Some(pattern) = pattern {
        iterator = Class::named("RegexIterator")?.instantiate(&[iterator, pattern.clone()])?;
    }
    let mut build = Build::new(handle, &iterator, Some(directory));
    if filename::is_url(directory) {
        build.add_all(&iterator)?;
    } else {
        let shown_root = directory.strip_suffix(b"/").unwrap_or(directory);
        let is_wanted = |name: &[u8]| match pattern {
            Some(pattern) => Ok(call_function(
                "preg_match",
                &[pattern.clone(), [shown_root, b"/", name].concat().into()],
            )?
            .as_int()
                == Some(1)),
            None => Ok(true),
        };
        let root = build.real_base();
        build.add_tree(b"", &mut vec![root], &is_wanted)?;
    }
    build.finish()
}

fn from_iterator(call: &Call) -> Result<Array> {
    let handle = writable(call, || unexpected_value(READ_ONLY_ARCHIVE))?;
    let iterator = call.value(0).cloned().unwrap_or_else(Value::null);
    let mut build = Build::new(
        handle,
        &iterator,
        call.optional_path(1)?.filter(|base| !base.is_empty()),
    );
    build.add_all(&iterator)?;
    build.finish()
}

struct Base {
    /// Absolute and without `..`, but with links left alone. A URL stays as given.
    written: Vec<u8>,
    real: PathBuf,
}

/// Collects entries. The archive gets all of them or, after an exception, none.
struct Build {
    handle: Rc<Handle>,
    options: Options,
    iterator_class: String,
    base: Option<Base>,
    entries: Vec<(Bytes, Entry)>,
    sources: Array,
}

fn lexical(path: &[u8]) -> Vec<u8> {
    if filename::is_url(path) {
        return path.strip_suffix(b"/").unwrap_or(path).to_vec();
    }
    [
        b"/",
        &*name::normalize(os::bytes_of(&filename::absolute(path))),
    ]
    .concat()
}

impl Build {
    fn new(handle: Rc<Handle>, iterator: &Value, base: Option<&[u8]>) -> Self {
        let base = base.map(|base| {
            let written = lexical(base);
            Base {
                real: filename::absolute(base)
                    .canonicalize()
                    .unwrap_or_else(|_| os::path_of(&written).into()),
                written,
            }
        });
        let iterator_class = iterator.class().map(Class::name).unwrap_or_default();
        Self {
            handle,
            options: settings::options(),
            iterator_class,
            base,
            entries: Vec::new(),
            sources: Array::default(),
        }
    }

    fn real_base(&self) -> PathBuf {
        self.base
            .as_ref()
            .map(|base| base.real.clone())
            .unwrap_or_default()
    }

    fn complain(&self, what: impl std::fmt::Display) -> Throw {
        unexpected_value(format!("Iterator {} returned {what}", self.iterator_class))
    }

    fn cannot_open(&self, path: &[u8]) -> Throw {
        self.complain(format_args!(
            "a file that could not be opened \"{}\"",
            lossy(path)
        ))
    }

    fn outside_base(&self, path: &[u8]) -> Throw {
        self.complain(format_args!(
            "a path \"{}\" that is not in the base directory \"{}\"",
            lossy(path),
            self.real_base().display()
        ))
    }

    /// Where a path really leads, which must be inside the base directory and `open_basedir`.
    fn follow(&self, path: &Path, shown: &[u8]) -> Result<PathBuf> {
        let real = path.canonicalize();
        if !filename::basedir_allows(real.as_deref().unwrap_or(path), true) {
            return Err(self.complain(format_args!(
                "a path \"{}\" that open_basedir prevents opening",
                lossy(shown)
            )));
        }
        let real = real.map_err(|_| self.cannot_open(shown))?;
        match &self.base {
            Some(base) if !real.starts_with(&base.real) => {
                Err(self.outside_base(os::bytes_of(&real)))
            }
            _ => Ok(real),
        }
    }

    fn push(&mut self, given: &[u8], source: &[u8], entry: Entry) -> Result<()> {
        if magic::is_reserved(&name::normalize(given)) {
            return Ok(());
        }
        let name = if entry.is_dir() {
            self.handle.check_new_name(given)
        } else {
            self.handle.check_new_file(given)
        };
        let name = name.map_err(|cause| {
            bad_call(format!("Entry {} cannot be created: {cause}", lossy(given)))
        })?;
        self.sources.set(given, source);
        self.entries.push((name.into(), entry));
        Ok(())
    }

    fn finish(self) -> Result<Array> {
        if !self.entries.is_empty() {
            store(&self.handle, self.entries)?;
        }
        Ok(self.sources)
    }
}
