//! Collects what a PHP iterator yields: paths, streams and `SplFileInfo` objects.

use std::fs::{File, Metadata};

use pharox_core::os::Status;
use pharox_core::{Content, Kind, name, os};
use pharox_zend::{PhpStream, Result, Stat, Value};

use super::{Build, lexical};
use crate::classes::archive::add::{entry_from_stat, read_entry};
use crate::filename;
use crate::messages::{bad_call, unexpected_value};

fn below<'a>(path: &'a [u8], base: &[u8]) -> Option<&'a [u8]> {
    if base == b"/" {
        path.strip_prefix(base)
    } else {
        name::strip_directory(path, base)
    }
}

fn stat_of(file: &Metadata) -> Stat {
    let status = Status::of(file);
    Stat {
        mode: status.mode,
        size: file.len(),
        modified: status.modified,
        inode: status.inode.1,
    }
}

impl Build {
    pub(super) fn add_all(&mut self, traversable: &Value) -> Result<()> {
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
            return self.add_path(path, key, true, None);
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
            let kinds = if cfg!(php84) {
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
        let path = item.call_method("getpathname", &[])?;
        if cfg!(php86) && path.as_bytes().is_none() {
            return Err(unexpected_value("getPathname() must return a string"));
        }
        let path = path.cast_to_bytes()?;
        if matches!(name::file_name(&path), b"." | b"..") {
            return Ok(());
        }
        self.add_path(
            &path,
            None,
            !item.is_instance_of("DirectoryIterator"),
            Some(item),
        )
    }

    /// The date that a subclass of `SplFileInfo` gives in the place of the file's own.
    fn chosen_date(item: &Value, name: &[u8]) -> Result<Option<i64>> {
        if !item
            .class()
            .is_some_and(|class| class.overrides("getmtime"))
        {
            return Ok(None);
        }
        let date = item.call_method("getmtime", &[])?.as_int();
        date.map(Some).ok_or_else(|| {
            bad_call(format!(
                "Entry {} cannot be created: getMTime() must return an int",
                name::lossy(name)
            ))
        })
    }

    /// Reads the file now: a generator may reuse or delete it as soon as it is resumed.
    fn add_path(
        &mut self,
        path: &[u8],
        key: Option<Vec<u8>>,
        keeps_directory: bool,
        item: Option<&Value>,
    ) -> Result<()> {
        let is_url = filename::is_url(path);
        let source = if is_url {
            path.to_vec()
        } else {
            os::bytes_of(&self.follow(&filename::absolute(path), path)?).to_vec()
        };
        let name = match (key, &self.base) {
            (None, Some(base)) => {
                let written = lexical(path);
                let name =
                    below(&written, &base.written).or(below(&source, os::bytes_of(&base.real)));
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
            let file = File::open(os::path_of(&source)).map_err(|_| self.cannot_open(path))?;
            let stat = file.metadata().ok().as_ref().map(stat_of);
            (Box::new(file), stat)
        };
        let mut entry = match stat.filter(Stat::is_dir) {
            Some(_) if name.is_empty() || !keeps_directory => return Ok(()),
            Some(stat) => {
                entry_from_stat(Kind::Directory, &stat, Content::default(), &self.options)
            }
            None => read_entry(&self.handle, &mut reader, stat, &self.options)?,
        };
        if let Some(date) = item.map_or(Ok(None), |item| Self::chosen_date(item, &name))? {
            (entry.modified, entry.has_exact_date) = (date, true);
        }
        self.push(&name, &source, entry)
    }
}
