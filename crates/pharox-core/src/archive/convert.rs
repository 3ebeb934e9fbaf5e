use crate::archive::{
    Archive, Compression, Entry, EntryTable, Format, Kind, Limits, Options, Result, name, stub,
};

impl Archive {
    /// A copy in another format or compression, not yet saved. A data archive (`executable`
    /// false) has no stub, alias or signature.
    pub fn converted(
        &self,
        format: Format,
        compression: Compression,
        executable: bool,
        options: &Options,
    ) -> Result<Self> {
        let mut copy = Self {
            compression,
            metadata: self.metadata.clone(),
            ..Self::new(format)
        };
        // PHP's built-in extension follows links only in a tar.
        let keeps_links = format == Format::Tar || (format == Format::Zip && !executable);
        // A data tar can have pax records, which the built-in extension would not read in a phar.
        let keeps_records =
            format == self.format && (format == Format::Zip || !executable || self.is_executable());
        if keeps_records {
            copy.entries = self.entries.clone();
        }
        for (name, entry) in self.entries.iter() {
            match entry.kind {
                Kind::Symlink(_) if !keeps_links => {
                    copy.entries.remove(name);
                    self.copy_link_target(name, entry, name, &mut copy.entries, 0, options.limits)?
                }
                _ if keeps_records => {}
                _ => copy.entries.insert(name.clone(), entry.clone()),
            }
        }
        copy.entries.forget_emptied_directories();
        if executable {
            let custom = self
                .stub
                .as_deref()
                .filter(|code| **code != *stub::default_for(self.format));
            let custom = custom.and_then(|code| {
                if format == self.format {
                    Some(code.into())
                } else {
                    stub::terminate(code)
                }
            });
            copy.stub = Some(custom.unwrap_or_else(|| stub::default_for(format)));
            copy.alias = self.alias.clone();
            copy.signer = Some(self.signer.clone().unwrap_or_default());
        }
        Ok(copy)
    }

    /// Stores what the link `link` leads to under `to`. A link that leads nowhere stays a link.
    fn copy_link_target(
        &self,
        link: &[u8],
        entry: &Entry,
        to: &[u8],
        out: &mut EntryTable,
        depth: usize,
        limits: Limits,
    ) -> Result<()> {
        limits.check_entries(out.len() as u64)?;
        let is_usable = |target: &std::borrow::Cow<[u8]>| {
            let holds_link = name::strip_directory(link, target).is_some();
            self.entries.exists(target) && !holds_link && depth < Limits::MAX_LINKS_FOLLOWED
        };
        let Some(target) = self.entries.resolve(link).filter(is_usable) else {
            out.insert(to, entry.clone());
            return Ok(());
        };
        if let Some(found) = self.entries.get(&target) {
            out.insert(to, found.clone());
        }
        for (inner, entry) in self.entries.below(&target) {
            let to = [to, &inner[target.len()..]].concat();
            Limits::check_name(&to)?;
            match entry.kind {
                Kind::Symlink(_) => {
                    self.copy_link_target(inner, entry, &to, out, depth + 1, limits)?
                }
                _ => out.insert(to, entry.clone()),
            }
        }
        Ok(())
    }
}
