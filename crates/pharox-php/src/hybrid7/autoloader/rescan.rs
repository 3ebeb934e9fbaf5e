//! Makes a map again when nobody has said which directories it covers.

use pharox_core::classmap::{BASE, Classmap, section_name};
use pharox_core::name;
use pharox_core::source::Symbol;
use pharox_zend::{Result, Value};

use super::{paths, scan};

/// `home` is the map's directory. The old map is the only record of files outside of its base.
pub fn by_old_map(old: &Value, home: &[u8]) -> Result<Classmap> {
    let stored = Value::from(old.get(BASE));
    let stored = stored
        .as_bytes()
        .filter(|base| !paths::leads_outside(base) || !has_files_in(old, home));
    let stored = stored.and_then(|base| {
        let directory = paths::candidates(base, home).find(|path| paths::is_directory(path))?;
        Some((base.to_vec(), directory))
    });
    let (base, directory) = stored.unwrap_or_else(|| (Vec::new(), own_directory(old, home)));
    let mut map = scan::scan_all(std::slice::from_ref(&directory))?.map;
    map.base = base;
    for (symbol, name, file) in entries(old) {
        if let (Some(name), Some(file)) = (name.as_bytes(), file.as_bytes())
            && paths::leads_outside(file)
            && paths::candidates(file, &directory).any(|path| paths::is_file(&path))
        {
            map.add(symbol, name, file);
        }
    }
    Ok(map)
}

fn entries(map: &Value) -> impl Iterator<Item = (Symbol, Value, Value)> {
    Classmap::SYMBOLS.into_iter().flat_map(|symbol| {
        let section = Value::from(map.get(section_name(symbol)));
        section
            .pairs()
            .map(move |(name, file)| (symbol, name, file))
    })
}

/// For a map in a phar: the phar if the map's files are in it, else the directory around it.
fn own_directory(map: &Value, home: &[u8]) -> Vec<u8> {
    match paths::archive_of(home) {
        Some(archive) if !has_files_in(map, home) => paths::parent(&archive),
        _ => home.to_vec(),
    }
}

fn has_files_in(map: &Value, directory: &[u8]) -> bool {
    let is_inside =
        |file: &[u8]| !paths::leads_outside(file) && paths::is_file(&name::join(directory, file));
    entries(map).any(|(_, _, file)| file.as_bytes().is_some_and(is_inside))
}
