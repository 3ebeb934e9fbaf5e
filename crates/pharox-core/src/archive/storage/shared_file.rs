//! The files that open archives read from.
//!
//! A program may use more archives than it may have open files. So only the recently read ones
//! keep a descriptor, and the others are opened again by their path. That fails once a file has
//! been replaced, so one thread's appetite never costs another thread a descriptor.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread::{self, ThreadId};

use crate::os::{self, FileId};

/// For each thread.
const MOST_OPEN: u64 = 128;

static ALL: Mutex<Vec<Weak<SharedFile>>> = Mutex::new(Vec::new());
static CLOCK: AtomicU64 = AtomicU64::new(0);

/// One state of a file that others can write to, replace or delete.
#[derive(Debug)]
pub(super) struct SharedFile {
    path: PathBuf,
    id: FileId,
    opener: ThreadId,
    state: Mutex<State>,
    last_used: AtomicU64,
}

#[derive(Debug, Clone)]
enum State {
    Open(Arc<File>),
    Closed,
    /// A private copy, made before the file itself was overwritten.
    Copied(Arc<File>),
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn all() -> Vec<Arc<SharedFile>> {
    let mut all = lock(&ALL);
    all.retain(|file| file.strong_count() > 0);
    all.iter().filter_map(Weak::upgrade).collect()
}

impl SharedFile {
    pub fn new(file: Arc<File>, path: &Path, id: FileId) -> Arc<Self> {
        let opener = thread::current().id();
        make_room(opener);
        let shared = Arc::new(Self {
            path: std::path::absolute(path).unwrap_or_default(),
            id,
            opener,
            state: Mutex::new(State::Open(file)),
            last_used: CLOCK.fetch_add(1, Relaxed).into(),
        });
        lock(&ALL).push(Arc::downgrade(&shared));
        shared
    }

    pub fn descriptor(&self) -> io::Result<Arc<File>> {
        self.last_used.store(CLOCK.load(Relaxed), Relaxed);
        if let State::Open(file) | State::Copied(file) = &*lock(&self.state) {
            return Ok(file.clone());
        }
        make_room(self.opener);
        let file = Arc::new(os::open_regular_file(&self.path)?);
        if !self.id.has_same_bytes(&FileId::of(&file.metadata()?)) {
            return Err(io::Error::other("the file was replaced"));
        }
        self.last_used.store(CLOCK.fetch_add(1, Relaxed), Relaxed);
        match &mut *lock(&self.state) {
            // Another thread came first.
            State::Open(file) | State::Copied(file) => Ok(file.clone()),
            closed => {
                *closed = State::Open(file.clone());
                Ok(file)
            }
        }
    }

    /// Whether reading still gives the bytes that it had when it was opened.
    pub fn is_unchanged(&self) -> io::Result<bool> {
        let state = lock(&self.state).clone();
        Ok(match state {
            State::Open(file) => self.id.has_same_bytes(&FileId::of(&file.metadata()?)),
            State::Closed => self.is_at_its_path(),
            State::Copied(_) => true,
        })
    }

    fn is_at_its_path(&self) -> bool {
        let there = self.path.metadata();
        there.is_ok_and(|there| self.id.has_same_bytes(&FileId::of(&there)))
    }

    fn is_open(&self) -> bool {
        matches!(*lock(&self.state), State::Open(_))
    }
}

/// Closes the opener's files that were read longest ago. One that has lost its name has to stay open.
fn make_room(opener: ThreadId) {
    let open = all().into_iter().filter(|file| file.is_open());
    let (mut open, others): (Vec<_>, Vec<_>) = open.partition(|file| file.opener == opener);
    let left = (os::descriptor_limit() / 4).saturating_sub(others.len() as u64);
    let allowed = left.clamp(2, MOST_OPEN) as usize;
    let excess = (open.len() + 1).saturating_sub(allowed);
    open.sort_by_cached_key(|file| file.last_used.load(Relaxed));
    for file in open.iter().filter(|it| it.is_at_its_path()).take(excess) {
        if let open @ State::Open(_) = &mut *lock(&file.state) {
            *open = State::Closed;
        }
    }
}

/// Call before overwriting the file `id`: whoever reads it in this process gets what `copy` makes.
pub(super) fn move_readers(id: FileId, copy: impl FnOnce() -> Option<File>) {
    let mut readers = all();
    readers.retain(|file| {
        file.id.has_same_bytes(&id) && !matches!(*lock(&file.state), State::Copied(_))
    });
    if !readers.is_empty()
        && let Some(copy) = copy().map(Arc::new)
    {
        for reader in readers {
            *lock(&reader.state) = State::Copied(copy.clone());
        }
    }
}
