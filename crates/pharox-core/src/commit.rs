use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::archive::API_VERSION;
use crate::compression::whole;
use crate::format::{self, Written};
use crate::storage::{Output, Staged, scratch_file};
use crate::{
    Archive, Compression, Error, Format, Kind, Limits, Options, Result, SignatureFault, stub,
};

/// Linux leaves a new file in memory for 30 seconds, so one this young would not outlast a power cut anyway.
const DRAFT_LIFETIME: Duration = Duration::from_secs(10);

impl Archive {
    /// Writes the archive to `path`, which holds either the old file or the whole new one at
    /// every moment. Afterwards the entries read from the new file.
    pub fn commit(&mut self, path: &Path, options: &Options) -> Result<()> {
        self.check_writable(options)?;
        if self.format == Format::Phar && self.stub.is_none() {
            self.stub = Some(stub::default_for(Format::Phar));
        }
        if options.fixed_date.is_some() {
            self.entries.sort();
        }
        let staged = Staged::beside(path, options)?;
        let is_packed = self.compression != Compression::None;
        let mut out = Output::new(if is_packed {
            Arc::new(scratch_file(options)?)
        } else {
            staged.file()
        });
        let Written {
            placements,
            signature,
        } = format::write(self, &mut out, options)?;
        let plain = out.written()?;
        if is_packed {
            let mut out = Output::new(staged.file());
            whole::pack(self.compression, &plain, options, &mut out)?;
            out.written()?;
        }
        let created = match (staged.replaces(), self.origin) {
            (None, _) => Some(Instant::now()),
            (Some(old), Some(own)) if old.has_same_bytes(&own) => self.created,
            _ => None,
        };
        let (published, id) = match created {
            Some(time) if time.elapsed() < DRAFT_LIFETIME => staged.publish_over_draft()?,
            _ => staged.publish()?,
        };

        let file = if is_packed { plain } else { published };
        for (entry, placement) in self.entries.entries_mut().zip(placements) {
            if entry.is_file() {
                entry.content = placement.content_in(&file);
                entry.compression = placement.encoding;
            }
        }
        self.signature = signature;
        self.api_version = API_VERSION;
        self.origin = Some(id);
        self.created = created;
        Ok(())
    }

    /// Refuses up front what could not be written, or not be read back.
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
        options.limits.check_entries(self.entries.len() as u64)?;
        let (mut expanded, mut stored) = (0u64, 0u64);
        for (name, entry) in self.entries.iter() {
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
            if entry.content.is_sparse() {
                expanded = expanded.saturating_add(entry.content.size());
                stored = stored.saturating_add(entry.content.stored_size());
            }
        }
        // Holes are written out as zeros.
        Ok(options.limits.check_ratio(expanded, stored)?)
    }
}
