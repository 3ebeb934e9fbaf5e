//! Executable archives that this worker has parsed and verified, kept between requests.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use pharox_core::{Archive, FileId, Limits, NameEncoding, Result, Trust};
use pharox_zend::runtime;

use crate::settings;

/// Beyond those in `phar.cache_list`.
const CAPACITY: usize = 16;

struct Cached {
    path: PathBuf,
    archive: Arc<Archive>,
    /// What else the verdict on it depended on.
    conditions: (Option<FileId>, Limits, NameEncoding),
}

thread_local! {
    /// The most recently used comes last.
    static CACHE: RefCell<Vec<Cached>> = RefCell::default();
}

pub fn clear() {
    let _ = CACHE.try_with(RefCell::take);
}

pub fn is_known(path: &Path) -> bool {
    CACHE.with_borrow(|cache| cache.iter().any(|cached| cached.path == path))
}

/// Whether a kept archive was read from this very path, which was a real one, and is still there.
pub(super) fn is_real_path(path: &Path) -> bool {
    CACHE.with_borrow(|cache| {
        let cached = cache.iter().rfind(|it| it.path.as_os_str() == path);
        cached.is_some_and(|cached| cached.archive.origin() == FileId::at(path))
    })
}

/// `file` is what lies at the path now.
pub(super) fn open(path: &Path, file: FileId) -> Result<Arc<Archive>> {
    let trust = settings::trust();
    let read = || Archive::open(path, trust, &settings::options()).map(Arc::new);
    if runtime::is_command_line() {
        return read();
    }
    let conditions = (
        FileId::at(&Archive::public_key_path(path)),
        settings::limits(),
        settings::zip_encoding(),
    );
    let cached = CACHE.with_borrow_mut(|cache| {
        Some(cache.remove(cache.iter().position(|cached| cached.path == path)?))
    });
    let still_good = cached.filter(|cached| {
        let is_trusted = cached.archive.signature().is_some() || !matches!(trust, Trust::Require);
        is_trusted && cached.conditions == conditions && cached.archive.origin() == Some(file)
    });
    let archive = match still_good {
        Some(cached) => cached.archive,
        None => read()?,
    };
    if archive.is_executable() {
        let capacity = CAPACITY + settings::cache_list().len();
        CACHE.with_borrow_mut(|cache| {
            cache.push(Cached {
                path: path.to_owned(),
                archive: archive.clone(),
                conditions,
            });
            cache.drain(..cache.len().saturating_sub(capacity));
        });
    }
    Ok(archive)
}
