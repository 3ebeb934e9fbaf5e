//! Where zstd, xz and Deflate64 may be: only in data archives, since PHP's built-in extension
//! has to be able to run the others.

use crate::archive::{Archive, Compression, Entry, Error, Format, Result};

impl Archive {
    pub(super) fn check_portable(&self) -> Result<()> {
        if !self.is_executable() {
            return Ok(());
        }
        // The entries of a phar or a tar have no way to name these methods.
        let entries = (self.format == Format::Zip).then(|| self.entries.iter());
        let of_entries = entries.into_iter().flatten().map(|it| it.1.compression);
        let mut methods = of_entries.chain([self.compression]);
        match methods.find(|method| !method.is_portable()) {
            Some(method) => Err(Error::NotPortable(method)),
            None => Ok(()),
        }
    }

    /// An entry keeps such a method only while its stored bytes can be copied into a data zip.
    pub(super) fn deflate_what_cannot_stay(&mut self) {
        if self.format == Format::Tar {
            return;
        }
        let is_executable = self.is_executable();
        let must_change = |entry: &Entry| {
            !entry.compression.is_portable()
                && (is_executable || entry.content.encoding() != entry.compression)
        };
        let changing = self.entries.iter().filter(|(_, entry)| must_change(entry));
        for name in changing.map(|it| it.0.clone()).collect::<Vec<_>>() {
            if let Some(entry) = self.entries.get_mut(&name) {
                entry.compression = Compression::Gzip;
            }
        }
    }
}
