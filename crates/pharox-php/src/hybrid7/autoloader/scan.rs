//! Runs the core's scanner on the paths and URLs that scripts give.

use std::sync::Arc;

use pharox_core::Archive;
use pharox_core::classmap::{Classmap, Location, Scanner};
use pharox_core::name::lossy;
use pharox_zend::{Result, Throw, ini, runtime};

use super::failure::failure;
use super::paths;
use crate::registry::{self, LoadError, View};
use crate::{filename, settings};

fn locate(path: &[u8]) -> Result<(Location, Option<Arc<Archive>>)> {
    let cannot_scan = |reason: &str| failure(format!("Cannot scan \"{}\": {reason}", lossy(path)));
    let missing = || cannot_scan("no such file or directory");
    if let Some(rest) = paths::strip_phar(path) {
        let url = [b"pharox://", rest, b"/"].concat();
        let found = registry::locate(&url, Some(View::Current))
            .map_err(|error| cannot_scan(&error.describe(&url)))?;
        let archive = found.archive();
        if !found.name.is_empty() && !archive.entries.exists(&found.name) {
            return Err(missing());
        }
        let location = Location {
            path: found.handle.path().to_owned(),
            entry: Some(found.name.into()),
        };
        return Ok((location, Some(archive)));
    }
    if filename::is_url(path) {
        return Err(cannot_scan(
            "only local paths and phar:// URLs can be scanned",
        ));
    }
    match registry::resolve_path(path) {
        Ok(path) if path.exists() => Ok((Location { path, entry: None }, None)),
        Err(LoadError::Refused(reason)) => Err(cannot_scan(&reason)),
        _ => Err(missing()),
    }
}

/// A scanner that writes paths under `base` as relative ones.
pub fn scanner(base: Option<&[u8]>) -> Result<Scanner> {
    let mut base = base.map(locate).transpose()?.map(|(location, _)| location);
    if let Some(file) = base
        .as_mut()
        .filter(|base| base.entry.is_none() && base.path.is_file())
    {
        file.path.pop();
    }
    Ok(Scanner {
        base,
        short_open_tags: ini::flag("short_open_tag"),
        ..Scanner::default()
    })
}

/// Returns the warnings, for [`report`] to raise once nothing is borrowed.
pub fn scan(scanner: &mut Scanner, path: &[u8]) -> Result<Vec<String>> {
    let (Location { path, entry }, archive) = locate(path)?;
    let options = settings::options();
    let warnings = match archive {
        Some(archive) => {
            scanner.scan_archive(&archive, &path, &entry.unwrap_or_default(), &options)
        }
        None => scanner.scan(
            &path,
            &|target| filename::basedir_allows(target, false),
            &options,
        ),
    };
    Ok(warnings.iter().map(ToString::to_string).collect())
}

pub fn report(warnings: &[String]) -> Result<()> {
    warnings.iter().try_for_each(|warning| {
        runtime::warn(warning);
        Throw::check()
    })
}

/// Scans them all, with paths relative to the first.
pub fn scan_all(directories: &[Vec<u8>]) -> Result<Scanner> {
    let mut scanner = scanner(directories.first().map(Vec::as_slice))?;
    for directory in directories {
        report(&scan(&mut scanner, directory)?)?;
    }
    Ok(scanner)
}

/// The scanner's map as it is to be stored in `file`, which need not exist yet.
pub fn map_for(scanner: &Scanner, file: &[u8]) -> Classmap {
    let directory = paths::parent(file);
    let home = locate(&directory).map(|(home, _)| home).ok().or_else(|| {
        // An archive that writing the map will create.
        let path = registry::resolve_path(paths::strip_phar(&directory)?).ok()?;
        Some(Location {
            path,
            entry: Some(Vec::new().into()),
        })
    });
    home.map_or_else(|| scanner.map.clone(), |home| scanner.map_for(&home))
}
