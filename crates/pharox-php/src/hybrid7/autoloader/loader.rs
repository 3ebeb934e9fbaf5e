//! Finds and loads the file of an identifier.

use std::cell::{Cell, OnceCell, RefCell};

use pharox_core::classmap::{self, BASE, Classmap, section_name};
use pharox_core::name::lossy;
use pharox_core::source::Symbol;
use pharox_zend::state::State;
use pharox_zend::{Result, Throw, Value, call_function, globals, runtime};

use super::failure::failure;
use super::{map_file, paths, rescan, scan};

pub struct Loader {
    map: RefCell<Value>,
    /// The map's directory, or the one that was given with the map.
    base: Vec<u8>,
    /// Where a rescan is saved.
    pub file: Option<Vec<u8>>,
    /// What a rescan covers. Empty when nobody said.
    directories: Vec<Vec<u8>>,
    /// The first of them, which outranks the other bases.
    given_base: Option<Vec<u8>>,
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
        Err(_) => {
            pharox_core::os::environment::variable(VARIABLE).is_some_and(|value| value == "1")
        }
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
            given_base: directories.first().map(|first| paths::directory(first)),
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

    /// The way from `base` to where the map says that its paths start.
    fn stored_base(&self) -> Option<Vec<u8>> {
        Some(self.map.borrow().get(BASE)?.as_bytes()?.to_vec())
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
        let file = file.as_bytes()?;
        let under = |base: &[u8], file: &[u8]| {
            paths::candidates(file, base).find(|path| paths::is_file(path))
        };
        let given = self
            .given_base
            .as_ref()
            .and_then(|given| under(given, file));
        let beside = || under(&self.base, file);
        given.or_else(|| match self.stored_base() {
            None => beside(),
            Some(stored) => {
                let as_stored = || under(&self.base, &paths::rebased(file, &stored));
                // A map that was made elsewhere may since have been put with a copy of its files.
                if paths::leads_outside(&stored) {
                    beside().or_else(as_stored)
                } else {
                    as_stored().or_else(beside)
                }
            }
        })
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
            let old_map = self.map.borrow().clone();
            rescan::by_old_map(&old_map, &self.base)?
        } else {
            let scanner = scan::scan_all(&self.directories)?;
            scan::map_for(&scanner, self.file.as_deref().unwrap_or_default())
        };
        self.set_map(map_file::to_array(&map));
        Ok(map)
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
                return Err(failure(format!(
                    "There is no class map at \"{file}\"; make one with Pharox\\Autoloader::update()"
                )));
            }
        };
        let base = paths::parent(&file);
        Ok(Self::new(map, base, Some(file), directories))
    }
}

/// A constant's namespace ignores case, but its own name does not.
fn is_same_constant(a: &[u8], b: &[u8]) -> bool {
    let own_name = memchr::memrchr(b'\\', b).unwrap_or(0);
    a.eq_ignore_ascii_case(b) && a[own_name..] == b[own_name..]
}
