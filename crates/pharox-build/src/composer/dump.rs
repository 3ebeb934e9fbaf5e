//! Has Composer write the autoloader, in a temporary copy of what goes into the phar.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::Command;

use pharox_core::{Archive, EntryTable, Format, name, walk};
use sha2::{Digest, Sha256};

use crate::assemble::Entries;
use crate::{Context, Error, Result};

/// The date of every file in the copy, by which those that Composer writes stand out.
const UNTOUCHED: i64 = 1;

#[derive(Debug)]
pub struct AutoloadDump {
    /// The folder of `composer.json` in the phar.
    pub root: Vec<u8>,
    /// Relative to `root`.
    pub vendor: Vec<u8>,
    pub includes_dev: bool,
}

impl AutoloadDump {
    pub(crate) fn run(&self, entries: &mut Entries, context: &Context) -> Result<()> {
        context.host.check_program(&context.composer)?;
        // Composer keeps the class suffix that it finds here. Left alone, it picks a random one.
        let autoloader = name::join(&name::join(&self.root, &self.vendor), b"autoload.php");
        let suffix = self.fingerprint(&entries.table);
        entries.put(
            &autoloader,
            format!("<?php // ComposerAutoloaderInit{suffix}::").into_bytes(),
        );

        let copy = context.scratch_directory()?;
        let mut archive = Archive::new(Format::Phar);
        archive.entries = entries.table.clone();
        archive
            .entries
            .entries_mut()
            .for_each(|entry| entry.modified = UNTOUCHED);
        archive.extract(copy.path(), false, &context.options, |_| true)?;
        context
            .run(&mut self.command(copy.path(), context))
            .map_err(|error| {
                error.hint(
                    "Composer writes the phar's autoloader; name it with --composer-bin, \
                 or set \"dump-autoload\" to false to pack the project's own",
                )
            })?;

        for file in walk::files(copy.path(), &context.options)? {
            archive.entries.remove(&file.name);
            if file.metadata.is_file() && file.metadata.mtime() != UNTOUCHED {
                let bytes = fs::read(&file.path).map_err(Error::file("read", &file.path))?;
                entries.put(&file.name, bytes);
            }
        }
        for (deleted, _) in archive.entries.iter() {
            entries.table.remove(deleted);
        }
        Ok(())
    }

    fn command(&self, copy: &Path, context: &Context) -> Command {
        let is_phar = context.composer.extension().is_some_and(|it| it == "phar");
        let mut command = Command::new(if is_phar {
            &context.php
        } else {
            &context.composer
        });
        command
            .args(is_phar.then_some(&context.composer))
            .args([
                "dump-autoload",
                "--classmap-authoritative",
                "--no-interaction",
                "--no-ansi",
            ])
            .arg(if self.includes_dev {
                "--dev"
            } else {
                "--no-dev"
            })
            .current_dir(copy.join(OsStr::from_bytes(&self.root)))
            // The user's settings could point Composer back at the real project.
            .env_remove("COMPOSER")
            .env("COMPOSER_VENDOR_DIR", OsStr::from_bytes(&self.vendor));
        command
    }

    /// Differs between phars, so that two can be loaded at once. Composer's folder is left out:
    /// what an earlier dump wrote there has a random suffix.
    fn fingerprint(&self, table: &EntryTable) -> String {
        let vendor = name::join(&self.root, &self.vendor);
        let own_folders = [name::join(&vendor, b"composer"), vendor];
        let mut digest = Sha256::new();
        for (name, entry) in table.iter() {
            if !own_folders
                .iter()
                .any(|folder| folder == name::parent(name))
            {
                digest.update(name);
                digest.update(
                    entry
                        .content
                        .declared_crc()
                        .unwrap_or_default()
                        .to_le_bytes(),
                );
            }
        }
        digest.finalize()[..16]
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect()
    }
}
