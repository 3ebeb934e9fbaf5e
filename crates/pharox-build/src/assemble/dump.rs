//! Has Composer write the autoloader, in a temporary copy of what goes into the phar.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, UNIX_EPOCH};

use pharox_core::{Archive, EntryTable, Format, name, walk};
use sha2::{Digest, Sha256};

use super::entries::Entries;
use crate::composer::{Loading, Project};
use crate::plan::AutoloadDump;
use crate::{Context, Error, Result, paths};

/// The date of every file in the copy, by which those that Composer writes stand out.
const UNTOUCHED: Duration = Duration::from_secs(1);

/// How the lines start that Composer prints on every run, or only because it runs in a copy.
const CHATTER: [&str; 4] = [
    "Generating ",
    "Generated ",
    "> ",
    "Composer could not detect the root package",
];

impl AutoloadDump {
    pub(super) fn run(
        &self,
        entries: &mut Entries,
        project: &Project,
        context: &Context,
    ) -> Result<()> {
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
            .for_each(|entry| entry.modified = UNTOUCHED.as_secs() as i64);
        archive.extract(copy.path(), false, &context.options, |_| true)?;
        let root = paths::join_name(&copy.path().canonicalize()?, &self.root);
        fill_class_map_gaps(&root, project).map_err(Error::file("write in", &root))?;
        let output = context
            .run(&mut self.command(&root, context))
            .map_err(|error| {
                error.hint(
                    "Composer writes the phar's autoloader; name it with --composer-bin, \
                 or set \"dump-autoload\" to false to pack the project's own",
                )
            })?;
        pass_on_warnings(&output.stderr, &root, context);

        for file in walk::files(copy.path(), &context.options)? {
            archive.entries.remove(&file.name);
            if file.metadata.is_file() && file.metadata.modified()? != UNIX_EPOCH + UNTOUCHED {
                let bytes = fs::read(&file.path).map_err(Error::file("read", &file.path))?;
                entries.put(&file.name, bytes);
            }
        }
        for (deleted, _) in archive.entries.iter() {
            entries.table.remove(deleted);
        }
        Ok(())
    }

    fn command(&self, root: &Path, context: &Context) -> Command {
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
            .args(self.excludes_dev.then_some("--no-dev"))
            .current_dir(root)
            // The user's settings could point Composer back at the real project.
            .env("COMPOSER", paths::join_name(Path::new(""), &self.manifest))
            .env(
                "COMPOSER_VENDOR_DIR",
                paths::join_name(Path::new(""), &self.vendor),
            );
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

/// Composer gives up on a `classmap` path of which nothing is packed, so the copy gets an empty
/// one. Whether that costs a class is for the check to say.
fn fill_class_map_gaps(copy: &Path, project: &Project) -> std::io::Result<()> {
    let in_copy = |path: &Path| Some(copy.join(path.strip_prefix(&project.layout.root).ok()?));
    for rule in project
        .autoload
        .paths
        .iter()
        .filter(|it| it.loading == Loading::Classmap)
    {
        let is_packed = in_copy(&rule.owner).is_some_and(|it| it.is_dir());
        let Some(gap) = in_copy(&rule.path).filter(|it| is_packed && !it.exists()) else {
            continue;
        };
        if rule.path.is_dir() {
            fs::create_dir_all(gap)?;
        } else if rule.path.is_file() {
            fs::create_dir_all(gap.parent().unwrap_or(copy))?;
            File::create(gap)?.set_modified(UNIX_EPOCH + UNTOUCHED)?;
        }
    }
    Ok(())
}

fn pass_on_warnings(said: &[u8], copy: &Path, context: &Context) {
    let copy = format!("{}/", copy.to_string_lossy().trim_end_matches('/'));
    let said = String::from_utf8_lossy(said).replace(&copy, "");
    for line in said.lines().map(str::trim).filter(|it| !it.is_empty()) {
        match CHATTER.iter().any(|it| line.starts_with(it)) {
            true => context.host.log(&format!("Composer: {line}")),
            false => context.host.warn(&format!("Composer: {line}")),
        }
    }
}
