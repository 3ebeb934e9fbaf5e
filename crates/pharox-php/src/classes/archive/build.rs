//! `buildFromDirectory()` and `buildFromIterator()`.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use pharox_core::name::{self, lossy};
use pharox_core::walk::{self, Found};
use pharox_core::{Bytes, Content, Entry, Kind, Options, magic};

use super::entries::{read_entry, store};
use super::{READ_ONLY_ARCHIVE, writable};
use crate::classes::{check_new_file, check_new_name};
use crate::filename::{self, bytes};
use crate::registry::Handle;
use crate::settings;
use crate::wording::{bad_call, unexpected_value};
use crate::zend::{
    Array, Call, Class, Function, PhpStream, Result, Stat, Throw, Value, call_function, runtime,
};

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
    [b"/", &*name::normalize(bytes(&runtime::absolute(path)))].concat()
}

fn below<'a>(path: &'a [u8], base: &[u8]) -> Option<&'a [u8]> {
    if base == b"/" {
        path.strip_prefix(base)
    } else {
        name::strip_directory(path, base)
    }
}

impl Build {
    fn new(handle: Rc<Handle>, iterator: &Value, base: Option<&[u8]>) -> Self {
        let base = base.map(|base| {
            let written = lexical(base);
            Base {
                real: runtime::absolute(base)
                    .canonicalize()
                    .unwrap_or_else(|_| filename::to_path(&written).into()),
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
        if !runtime::basedir_allows(real.as_deref().unwrap_or(path), true) {
            return Err(self.complain(format_args!(
                "a path \"{}\" that open_basedir prevents opening",
                lossy(shown)
            )));
        }
        let real = real.map_err(|_| self.cannot_open(shown))?;
        match &self.base {
            Some(base) if !real.starts_with(&base.real) => Err(self.outside_base(bytes(&real))),
            _ => Ok(real),
        }
    }

    fn push(&mut self, given: &[u8], source: &[u8], entry: Entry) -> Result<()> {
        if magic::is_reserved(&name::normalize(given)) {
            return Ok(());
        }
        let name = if entry.is_dir() {
            check_new_name(&self.handle, given)
        } else {
            check_new_file(&self.handle, given)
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

    /// Adds the last of `directories`, which are the ones being walked. Its files are read later,
    /// on all cores. A link is stored as what it leads to.
    fn add_tree(
        &mut self,
        prefix: &[u8],
        directories: &mut Vec<PathBuf>,
        is_wanted: &dyn Fn(&[u8]) -> Result<bool>,
    ) -> Result<()> {
        let root = directories.last().cloned().unwrap_or_default();
        for Found {
            name,
            mut path,
            mut metadata,
        } in walk::files(&root, &self.options)
            .map_err(|error| unexpected_value(error.to_string()))?
        {
            let name = name::join(prefix, &name);
            let is_linked_directory = metadata.is_symlink() && path.is_dir();
            let is_wanted_here = is_wanted(&name)?;
            if is_linked_directory
                && (is_wanted_here
                    || path
                        .canonicalize()
                        .is_ok_and(|real| real.starts_with(self.real_base())))
            {
                let real = self.follow(&path, bytes(&path))?;
                // A link to a directory that holds it would never end.
                if !path.starts_with(&real) && !directories.contains(&real) {
                    directories.push(real);
                    self.add_tree(&name, directories, is_wanted)?;
                    directories.pop();
                }
                continue;
            }
            if !is_wanted_here {
                continue;
            }
            if metadata.is_symlink() {
                path = self.follow(&path, bytes(&path))?;
                metadata = path
                    .metadata()
                    .map_err(|_| self.cannot_open(bytes(&path)))?;
            }
            if !metadata.is_file() {
                return Err(self.cannot_open(bytes(&path)));
            }
            if path != self.handle.path {
                self.push(
                    &name,
                    bytes(&path),
                    Entry::from_disk(&path, &metadata, &self.options),
                )?;
            }
            self.options
                .limits
                .check_entries(self.entries.len() as u64)
                .map_err(|limit| unexpected_value(self.handle.describe(&limit.into())))?;
        }
        Ok(())
    }

    fn add_all(&mut self, traversable: &Value) -> Result<()> {
        let mut iterator = traversable.clone();
        while iterator.is_instance_of("IteratorAggregate") {
            iterator = iterator.call_method("getiterator", &[])?;
        }
        iterator.call_method("rewind", &[])?;
        while iterator.call_method("valid", &[])?.is_truthy() {
            self.add_item(&iterator.call_method("current", &[])?, &iterator)?;
            iterator.call_method("next", &[])?;
        }
        Ok(())
    }

    fn key(&self, iterator: &Value) -> Result<Vec<u8>> {
        let key = iterator.call_method("key", &[])?;
        key.as_bytes()
            .map(<[u8]>::to_vec)
            .ok_or_else(|| self.complain("an invalid key (must return a string)"))
    }

    fn add_item(&mut self, item: &Value, iterator: &Value) -> Result<()> {
        if let Some(path) = item.as_bytes() {
            let key = self
                .base
                .is_none()
                .then(|| self.key(iterator))
                .transpose()?;
            return self.add_path(path, key, true);
        }
        if item.is_resource() {
            let invalid = || {
                bad_call(format!(
                    "Iterator {} returned an invalid stream handle",
                    self.iterator_class
                ))
            };
            let mut stream = PhpStream::from_value(item).ok_or_else(invalid)?;
            let (key, stat) = (self.key(iterator)?, stream.stat());
            let entry = read_entry(&self.handle, &mut stream, stat, &self.options)?;
            return self.push(&key, b"[stream]", entry);
        }
        if !item.is_instance_of("SplFileInfo") {
            let kinds = if cfg!(php83) {
                "a string, a stream, or an SplFileInfo object"
            } else {
                "a string"
            };
            return Err(self.complain(format_args!("an invalid value (must return {kinds})")));
        }
        if self.base.is_none() {
            return Err(bad_call(format!(
                "Iterator {} returns an SplFileInfo object, so base directory must be specified",
                self.iterator_class
            )));
        }
        let path = item.call_method("getpathname", &[])?.cast_to_bytes()?;
        if matches!(name::file_name(&path), b"." | b"..") {
            return Ok(());
        }
        self.add_path(&path, None, !item.is_instance_of("DirectoryIterator"))
    }

    /// Reads the file now: a generator may reuse or delete it as soon as it is resumed.
    fn add_path(&mut self, path: &[u8], key: Option<Vec<u8>>, keeps_directory: bool) -> Result<()> {
        let is_url = filename::is_url(path);
        let source = if is_url {
            path.to_vec()
        } else {
            bytes(&self.follow(&runtime::absolute(path), path)?).to_vec()
        };
        let name = match (key, &self.base) {
            (None, Some(base)) => {
                let written = lexical(path);
                let name = below(&written, &base.written).or(below(&source, bytes(&base.real)));
                name.ok_or_else(|| self.outside_base(path))?.to_vec()
            }
            (key, _) => key.unwrap_or_default(),
        };
        let (mut reader, stat): (Box<dyn std::io::Read>, _) = if is_url {
            match Stat::of(path) {
                Some(stat) if stat.is_dir() => (Box::new(std::io::empty()), Some(stat)),
                stat => (
                    Box::new(PhpStream::open(path, false).ok_or_else(|| self.cannot_open(path))?),
                    stat,
                ),
            }
        } else {
            let file =
                File::open(filename::to_path(&source)).map_err(|_| self.cannot_open(path))?;
            let stat = file.metadata().ok().map(|metadata| Stat::from(&metadata));
            (Box::new(file), stat)
        };
        match stat.filter(Stat::is_dir) {
            Some(_) if name.is_empty() || !keeps_directory => Ok(()),
            Some(stat) => self.push(
                &name,
                &source,
                Entry::new(
                    Kind::Directory,
                    stat.mode & 0o777,
                    self.options.fixed_date.unwrap_or(stat.modified),
                    Content::default(),
                ),
            ),
            None => {
                let entry = read_entry(&self.handle, &mut reader, stat, &self.options)?;
                self.push(&name, &source, entry)
            }
        }
    }
}
