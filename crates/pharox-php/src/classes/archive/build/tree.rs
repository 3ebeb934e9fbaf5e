//! Collects the files of a directory on disk, without going through PHP's iterators.

use std::path::PathBuf;

use pharox_core::walk::{self, Found};
use pharox_core::{Entry, name, os};
use pharox_zend::Result;

use super::Build;
use crate::messages::unexpected_value;

impl Build {
    /// Adds the last of `directories`, which are the ones being walked. Its files are read later,
    /// on all cores. A link is stored as what it leads to.
    pub(super) fn add_tree(
        &mut self,
        prefix: &[u8],
        directories: &mut Vec<PathBuf>,
        is_wanted: &dyn Fn(&[u8]) -> Result<bool>,
    ) -> Result<()> {
        let root = directories.last().cloned().unwrap_or_default();
        let files = walk::files(&root, &self.options)
            .map_err(|error| unexpected_value(error.to_string()))?;
        self.entries.reserve(files.len());
        for Found {
            name,
            mut path,
            mut metadata,
        } in files
        {
            let name = match prefix {
                b"" => name,
                _ => name::join(prefix, &name),
            };
            let is_linked_directory = metadata.is_symlink() && path.is_dir();
            let is_wanted_here = is_wanted(&name)?;
            if is_linked_directory
                && (is_wanted_here
                    || path
                        .canonicalize()
                        .is_ok_and(|real| real.starts_with(self.real_base())))
            {
                let real = self.follow(&path, os::bytes_of(&path))?;
                // A link to a directory that holds it would never end.
                if !path.starts_with(&real) && !directories.contains(&real) {
                    directories.push(real);
                    self.add_tree(&name, directories, is_wanted)?;
                    directories.pop();
                }
                continue;
            }
            if !is_wanted_here {
                continue;
            }
            if metadata.is_symlink() {
                path = self.follow(&path, os::bytes_of(&path))?;
                *metadata = path
                    .metadata()
                    .map_err(|_| self.cannot_open(os::bytes_of(&path)))?;
            }
            if !metadata.is_file() {
                return Err(self.cannot_open(os::bytes_of(&path)));
            }
            if path.as_os_str() != self.handle.path().as_os_str() {
                self.push(
                    &name,
                    os::bytes_of(&path),
                    Entry::from_disk(&path, &metadata, &self.options),
                )?;
            }
            self.options
                .limits
                .check_entries(self.entries.len() as u64)
                .map_err(|limit| unexpected_value(self.handle.describe(&limit.into())))?;
        }
        Ok(())
    }
}
