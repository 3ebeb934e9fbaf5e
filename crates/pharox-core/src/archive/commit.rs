use std::path::Path;
use std::sync::Arc;

use crate::archive::compression::whole;
use crate::archive::format::{self, zip};
use crate::archive::storage::{Output, Staged, scratch_file};
use crate::archive::{
    Archive, Compression, Error, Format, Kind, Limits, Options, Result, Saving, SignatureFault,
    Span, stub,
};

impl Archive {
    /// Writes the archive to `path`, which holds either the old file or the whole new one at
    /// every moment, and the new one on disk at the end. Afterwards the entries read from it.
    pub fn commit(&mut self, path: &Path, options: &Options) -> Result<()> {
        self.save(path, Saving::Replacement, options)
    }

    /// As [`commit`](Self::commit), or as an edit, which flushes only what replaces stored bytes.
    pub fn save(&mut self, path: &Path, saving: Saving, options: &Options) -> Result<()> {
        self.deflate_what_cannot_stay();
        self.check_writable(options)?;
        if self.format == Format::Phar && self.stub.is_none() {
            self.stub = Some(stub::default_for(Format::Phar));
        }
        if let Some(date) = options.fixed_date {
            match self.format {
                Format::Zip => self.entries.sort_reproducibly(date, zip::sort_key),
                _ => self.entries.sort_reproducibly(date, |name| name),
            }
        }
        let staged = Staged::new(path, saving, options)?;
        let (plain, packed) = self.write(&staged, options)?;
        let saved = self.read_back(&plain, &packed, options)?;
        let published = match saving {
            // Its maker may go on to delete what it was made from.
            Saving::Replacement => staged.publish()?,
            Saving::Edit { .. } => {
                staged.publish_lazily(self.origin.filter(|_| self.is_unflushed))?
            }
        };

        self.entries.follow(saved.entries);
        (self.signature, self.api_version) = (saved.signature, saved.api_version);
        (self.origin, self.is_unflushed) = (Some(published.id), published.is_unflushed);
        Ok(())
    }

    /// Returns the bytes before and after compression of the whole.
    fn write(&self, staged: &Staged, options: &Options) -> Result<(Span, Span)> {
        let mut out = Output::new(staged.file());
        if self.compression == Compression::None {
            format::write(self, &mut out, options)?;
            out.written()?;
            return staged.bytes().map(|bytes| (bytes.clone(), bytes));
        }
        let mut plain = Output::new(Arc::new(scratch_file(options)?));
        format::write(self, &mut plain, options)?;
        let plain = plain.written()?;
        whole::pack(self.compression, &plain, options, &mut out)?;
        Ok((plain, out.written()?))
    }

    /// The reader is the one statement of what opens, so it has the last word on what is saved.
    fn read_back(&self, plain: &Span, packed: &Span, options: &Options) -> Result<Self> {
        let options = Options {
            zip_encoding: self.zip_encoding().unwrap_or(options.zip_encoding),
            ..options.clone()
        };
        let read = || {
            let saved = format::read(plain, packed.len(), &options)?.archive;
            let kind = (saved.format, format::compression_of(packed)?);
            (kind == (self.format, self.compression))
                .then_some(saved)
                .ok_or(Error::Unsupported("a stub that starts like another format"))
        };
        read().map_err(|cause| Error::WouldNotOpen(cause.into()))
    }

    /// Refuses up front what could not be written, or would be lost.
    fn check_writable(&self, options: &Options) -> Result<()> {
        let format = self.format;
        if self
            .signer
            .as_ref()
            .is_some_and(|signer| !signer.can_sign())
        {
            return Err(Error::Signature(format, SignatureFault::BadPrivateKey));
        }
        if let Some(alias) = &self.alias {
            format::check_alias(format, alias)?;
        }
        self.check_complete()?;
        self.check_portable()?;
        options.limits.check_entries(self.entries.len() as u64)?;
        let (mut expanded, mut stored) = (0u64, 0u64);
        for (name, entry, place) in self.entries.iter_stored(format) {
            Limits::check_name(name)?;
            let refusal = match (&entry.kind, format) {
                (Kind::Special { .. }, Format::Phar | Format::Zip) => {
                    Some("it is a device or a FIFO")
                }
                (Kind::Symlink(_), Format::Phar) => Some("it is a link that leads to no file"),
                _ => None,
            };
            if let Some(reason) = refusal {
                return Err(Error::unrepresentable(format, name, reason));
            }
            if entry.content.is_sparse() && !place.is_some_and(|it| it.is_intact) {
                expanded = expanded.saturating_add(entry.content.size());
                stored = stored.saturating_add(entry.content.stored_size());
            }
        }
        // These holes are written out as zeros.
        Ok(options.limits.check_ratio(expanded, stored)?)
    }
}
