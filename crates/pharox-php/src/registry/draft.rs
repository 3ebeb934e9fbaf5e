//! An entry that a stream is writing. It goes into the archive when the stream is flushed or
//! closed, or when a call needs to see it: scripts count on that without closing the stream.

use std::cell::RefCell;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::rc::{Rc, Weak};

use pharox_core::{Entry, Error, Options, Span};
use tempfile::SpooledTempFile;

use super::handle::Handle;
use super::lease::Lease;
use super::usage::Access;
use crate::settings;

/// What a draft holds in memory before it moves to a scratch file.
const MEMORY: usize = 1 << 20;

type Shared = RefCell<Draft>;

thread_local! {
    /// Each with the address of its archive's handle.
    static OPEN: RefCell<Vec<(*const Handle, Weak<Shared>)>> = RefCell::default();
}

pub(super) fn reset() {
    OPEN.take();
}

pub struct Draft {
    lease: Lease,
    name: Vec<u8>,
    /// The entry to store, but for its content.
    template: Entry,
    bytes: SpooledTempFile,
    len: u64,
    is_changed: bool,
    was_stored: bool,
    /// A failed write leaves a gap, so nothing is stored after it.
    is_spoiled: bool,
    /// How often the archive had been changed when the stream last wrote.
    changes_seen: u64,
    /// A forked child inherits the stream, and must not store it a second time as it exits.
    process: u32,
    options: Options,
}

impl Draft {
    pub fn open(
        handle: &Rc<Handle>,
        name: Vec<u8>,
        template: Entry,
        start: Option<Span>,
        is_changed: bool,
    ) -> Result<Rc<RefCell<Self>>, Error> {
        let options = settings::options();
        let mut bytes = SpooledTempFile::new_in(MEMORY, options.temp_dir());
        let len = io::copy(&mut start.unwrap_or_default().reader(), &mut bytes)?;
        bytes.rewind()?;
        let draft = Rc::new(RefCell::new(Self {
            lease: Lease::for_stream(handle, &name, Access::Write),
            name,
            template,
            bytes,
            len,
            is_changed,
            was_stored: false,
            is_spoiled: false,
            changes_seen: handle.versions().changes(),
            process: std::process::id(),
            options,
        }));
        OPEN.with_borrow_mut(|open| {
            open.retain(|(_, draft)| draft.strong_count() > 0);
            open.push((Rc::as_ptr(handle), Rc::downgrade(&draft)));
        });
        Ok(draft)
    }

    pub fn handle(&self) -> &Handle {
        &self.lease
    }

    pub fn name(&self) -> &[u8] {
        &self.name
    }

    pub fn template(&self) -> &Entry {
        &self.template
    }

    pub fn len(&self) -> u64 {
        self.len
    }

    pub fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(buffer)
    }

    pub fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.bytes.seek(to)
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let end = self.edit(|file| file.write_all(bytes).and_then(|()| file.stream_position()))?;
        self.len = self.len.max(end);
        Ok(())
    }

    pub fn truncate(&mut self, len: u64) -> io::Result<()> {
        self.edit(|file| file.set_len(len))?;
        self.len = len;
        Ok(())
    }

    fn edit<T>(
        &mut self,
        edit: impl FnOnce(&mut SpooledTempFile) -> io::Result<T>,
    ) -> io::Result<T> {
        (self.is_changed, self.process) = (true, std::process::id());
        self.changes_seen = self.lease.versions().changes();
        edit(&mut self.bytes).inspect_err(|_| self.is_spoiled = true)
    }

    /// Puts what has been written into the archive.
    pub fn store(&mut self) -> Result<(), Error> {
        let is_due = std::mem::take(&mut self.is_changed);
        if !is_due || self.is_spoiled || self.process != std::process::id() {
            return Ok(());
        }
        let position = self.bytes.stream_position()?;
        self.bytes.rewind()?;
        let content = self.lease.absorb(&mut self.bytes, &self.options);
        self.bytes.seek(SeekFrom::Start(position))?;
        self.lease.catch_up()?;
        // The script may have given it a mode or metadata since.
        let stored = self.lease.archive().entries.get(&self.name).cloned();
        let stored = stored.filter(|entry| self.was_stored && entry.is_file());
        let entry = Entry {
            content: content?,
            modified: self.options.now(),
            ..stored.unwrap_or_else(|| self.template.clone())
        };
        self.was_stored = true;
        self.lease
            .change(|archive| archive.entries.insert(&*self.name, entry))
    }
}

impl Handle {
    fn open_drafts(&self) -> Vec<Rc<Shared>> {
        OPEN.with_borrow(|open| {
            let own = open.iter().filter(|it| std::ptr::eq(it.0, self));
            own.filter_map(|it| it.1.upgrade()).collect()
        })
    }

    pub fn has_drafts(&self) -> bool {
        !self.open_drafts().is_empty()
    }

    fn store_drafts_if(&self, is_needed: impl Fn(&Draft) -> bool) -> Result<(), Error> {
        self.open_drafts().iter().try_for_each(|draft| {
            let mut draft = draft.borrow_mut();
            // What could not be stored now is tried again when the stream is closed.
            match is_needed(&draft) {
                true => draft.store().inspect_err(|_| draft.is_changed = true),
                false => Ok(()),
            }
        })
    }

    fn is_new(&self, draft: &Draft) -> bool {
        !draft.was_stored && self.archive().entries.get(&draft.name).is_none()
    }

    /// For a call that takes in the contents of one entry, or of all. An entry keeps its old
    /// content until the stream has written something: the script may be about to read it.
    pub fn store_written_drafts(&self, only: Option<&[u8]>) -> Result<(), Error> {
        self.store_drafts_if(|it| {
            only.is_none_or(|name| it.name == name) && (it.len > 0 || self.is_new(it))
        })
    }

    /// For a call that only needs to know which entries there are.
    pub fn store_new_drafts(&self) -> Result<(), Error> {
        self.store_drafts_if(|draft| self.is_new(draft))
    }

    /// For a change to the entry, which closing the stream would otherwise undo.
    pub fn store_draft_of(&self, name: &[u8]) -> Result<(), Error> {
        self.store_drafts_if(|draft| draft.name == name)
    }

    /// Whether a stream has opened or written to the entry since the archive was last changed.
    pub fn is_being_written(&self, name: &[u8]) -> bool {
        self.open_drafts().iter().any(|draft| {
            let draft = draft.borrow();
            draft.name == name && draft.changes_seen == self.versions().changes()
        })
    }
}
