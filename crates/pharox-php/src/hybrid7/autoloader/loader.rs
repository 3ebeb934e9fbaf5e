//! Finds and loads the file of an identifier.

use std::cell::{Cell, OnceCell, RefCell};

use pharox_core::classmap::{self, Classmap, section_name};
use pharox_core::name::lossy;
use pharox_core::source::Symbol;

use super::{map_file, paths, scan};
use crate::zend::state::State;
use crate::zend::{Result, Throw, Value, call_function, globals, runtime};

pub struct Loader {
    map: RefCell<Value>,
    base: Vec<u8>,
    /// Where a rescan is saved.
    pub file: Option<Vec<u8>>,
    /// What a rescan covers. Empty when nobody said.
    directories: Vec<Vec<u8>>,
    has_rescanned: Cell<bool>,
    /// A closure that keeps a file's variables apart from those of the code that needs the class.
    require: OnceCell<Value>,
}

impl State for Loader {}

pub fn updates_automatically() -> bool {
    const VARIABLE: &str = "AUTOLOADER_UPDATE";
    // PHP's function also sees what the web server passes, but it can be disabled.
    match call_function("getenv", &[VARIABLE.into()]) {
        Ok(value) => value.as_bytes() == Some(b"1"),
        Err(_) => std::env::var_os(VARIABLE).is_some_and(|value| value == "1"),
    }
}

impl Loader {
    pub fn new(
        map: Value,
        base: Vec<u8>,
        file: Option<Vec<u8>>,
        directories: Vec<Vec<u8>>,
    ) -> Self {
        Self {
            map: map.into(),
            base,
            file,
            directories,
            has_rescanned: Cell::new(false),
            require: OnceCell::new(),
        }
    }

    fn section(&self, symbol: Symbol) -> Value {
        self.map
            .borrow()
            .get(section_name(symbol))
            .unwrap_or_else(Value::null)
    }

    /// The file that the map names, if it exists.
    pub fn find(&self, symbol: Symbol, name: &[u8]) -> Option<Vec<u8>> {
        let (section, key) = (self.section(symbol), classmap::key(symbol, name));
        let file = section.get(&key).or_else(|| match symbol {
            Symbol::Constant => section.pairs().find_map(|(other, file)| {
                is_same_constant(other.as_bytes()?, &key).then_some(file)
            }),
            // A map written by hand may have kept the name's case.
            _ => section.get(name),
        })?;
        paths::candidates(file.as_bytes()?, &self.base).find(|path| paths::is_file(path))
    }

    pub fn load(&self, symbol: Symbol, name: &[u8]) -> Result<bool> {
        let mut file = self.find(symbol, name);
        if file.is_none() && !self.has_rescanned.get() && updates_automatically() {
            self.has_rescanned.set(true);
            let saved = self.rescan().and_then(|map| self.save(&map));
            // Other autoloaders are still to be asked, and a map that is not saved still works.
            if let Err(Throw::New { message, .. }) = saved {
                runtime::warn(&message);
            }
            file = self.find(symbol, name);
        }
        let Some(file) = file else {
            return Throw::check().map(|()| false);
        };
        if self.require.get().is_none() {
            let require =
                globals::evaluate("static function () { require_once func_get_arg(0); }")?;
            self.require.get_or_init(|| require);
        }
        self.require
            .get()
            .map(|require| require.call(&[file.into()]))
            .transpose()?;
        Ok(true)
    }

    pub fn rescan(&self) -> Result<Classmap> {
        let map = if self.directories.is_empty() {
            self.rescan_by_old_map()?
        } else {
            scan::scan_all(&self.directories)?.map
        };
        self.set_map(map_file::to_array(&map));
        Ok(map)
    }

    /// Without a list of directories, the old map is the only record of files outside the base.
    fn rescan_by_old_map(&self) -> Result<Classmap> {
        let mut map = scan::scan_all(&[self.own_directory()])?.map;
        for symbol in Classmap::SYMBOLS {
            for (name, file) in self.section(symbol).pairs() {
                if let (Some(name), Some(file)) = (name.as_bytes(), file.as_bytes())
                    && !paths::is_relative(file)
                    && paths::is_file(file)
                {
                    map.add(symbol, name, file);
                }
            }
        }
        Ok(map)
    }

    /// For a map in a phar: the phar if the map's files are in it, else the directory around it.
    fn own_directory(&self) -> Vec<u8> {
        let Some(archive) = paths::archive_of(&self.base) else {
            return self.base.clone();
        };
        let mut files = Classmap::SYMBOLS
            .into_iter()
            .flat_map(|symbol| self.section(symbol).pairs());
        let is_inside = |file: &[u8]| {
            paths::is_relative(file) && paths::is_file(&pharox_core::name::join(&self.base, file))
        };
        if files.any(|(_, file)| file.as_bytes().is_some_and(is_inside)) {
            self.base.clone()
        } else {
            paths::parent(&archive)
        }
    }

    pub fn set_map(&self, map: Value) {
        drop(self.map.replace(map));
    }

    pub fn save(&self, map: &Classmap) -> Result<()> {
        self.file
            .iter()
            .try_for_each(|file| map_file::write(map, file))
    }

    /// Reads the map in `file`. With `may_be_missing`, no file is an empty map.
    pub fn open(file: Vec<u8>, directories: Vec<Vec<u8>>, may_be_missing: bool) -> Result<Self> {
        let map = match map_file::read(&file)? {
            Some(map) => map,
            None if may_be_missing => Value::null(),
            None => {
                let file = lossy(&file);
                return Err(super::failure(format!(
                    "There is no class map at \"{file}\"; make one with Pharox\\Autoloader::update()"
                )));
            }
        };
        let base = directories
            .first()
            .map_or_else(|| paths::parent(&file), |first| paths::directory(first));
        Ok(Self::new(map, base, Some(file), directories))
    }
}

/// A constant's namespace ignores case, but its own name does not.
fn is_same_constant(a: &[u8], b: &[u8]) -> bool {
    let own_name = memchr::memrchr(b'\\', b).unwrap_or(0);
    a.eq_ignore_ascii_case(b) && a[own_name..] == b[own_name..]
}
