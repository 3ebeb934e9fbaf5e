//! Checks a phar's entries before they replace the previous phar. No code is run.

mod classes;
mod findings;

use std::collections::HashSet;
use std::path::PathBuf;
use std::time::Instant;

use pharox_core::{EntryTable, name};

use crate::composer::{GeneratedAutoloader, Loading};
use crate::ledger::Rule;
use crate::prefixing::MOVED_AUTOLOADER;
use crate::{Context, Error, Plan, Result, Step, paths, text};
use findings::Findings;

/// The phar's side of the comparison.
struct Check<'a> {
    plan: &'a Plan,
    entries: &'a EntryTable,
    context: &'a Context<'a>,
    /// The name of the folder with the autoloader.
    vendor: Vec<u8>,
    loader: GeneratedAutoloader,
    /// What its classes may have in front of their names.
    prefix: Option<&'a str>,
}

pub fn check(
    plan: &Plan,
    entries: &EntryTable,
    prefix: Option<&str>,
    context: &Context,
) -> Result<()> {
    let started = Instant::now();
    context.host.progress(Step::Checking);
    let read = |name: &[u8]| entries.get(name)?.content.to_vec(name).ok();
    if let Some(main) = plan.main.as_deref().filter(|it| entries.get(it).is_none()) {
        let error = Error::new(format!(
            "the phar would lack its main script, \"{}\"",
            name::lossy(main)
        ));
        return Err(error.hint("see whether one of Composer's scripts or plugins deletes it"));
    }
    let Some(vendor) = plan.vendor_name() else {
        warn_of_missing_autoloader(plan, plan.main.as_deref().and_then(read), context);
        context.log_step(started, "Checked the main script");
        return Ok(());
    };
    let entry_point = read(&name::join(&vendor, b"autoload.php")).unwrap_or_default();
    if memchr::memmem::find(&entry_point, b"/vendor.phar/").is_some() {
        let error =
            Error::new("the packages are in vendor.phar, and PHP cannot open a phar in a phar");
        return Err(error.hint("run: pharox vendor unpack"));
    }
    let check = Check {
        loader: GeneratedAutoloader::read(|file| match file {
            b"autoload.php" if prefix.is_some() => {
                read(&name::join(&vendor, MOVED_AUTOLOADER.as_bytes()))
            }
            _ => read(&name::join(&vendor, file)),
        }),
        prefix,
        plan,
        entries,
        context,
        vendor,
    };
    let mut findings = Findings::new(&plan.project.layout.root);
    check.required_files()?;
    check.unloaded_files(&mut findings);
    check.classes(&mut findings);
    findings.report(context)?;
    let classes = text::counted(check.loader.classes.len(), "mapped class", "mapped classes");
    context.log_step(
        started,
        &format!("Checked the autoloader and its {classes}"),
    );
    Ok(())
}

/// Only a warning: the script may be looking for the autoloader of the project it is run in.
fn warn_of_missing_autoloader(plan: &Plan, main: Option<Vec<u8>>, context: &Context) {
    let layout = &plan.project.layout;
    let (autoloader, main) = (layout.autoloader(), main.unwrap_or_default());
    let shown = paths::shown(&layout.root, &autoloader);
    if memchr::memmem::find(&main, shown.as_bytes()).is_some() && autoloader.is_file() {
        let reason = plan.rule_against(&autoloader).text;
        context.host.warn(&format!(
            "the main script names \"{shown}\", which the phar lacks because {reason}"
        ));
    }
}

impl Check<'_> {
    /// The entry that a path of the autoloader leads to. `None` if it leads out of the phar.
    fn name_of(&self, named: &[u8]) -> Option<Vec<u8>> {
        let (mut folder, mut rest) = (&self.vendor[..], named);
        while let Some(above) = rest.strip_prefix(b"../") {
            (folder, rest) = ((!folder.is_empty()).then(|| name::parent(folder))?, above);
        }
        (!rest.starts_with(b"/")).then(|| name::join(folder, rest))
    }

    fn has(&self, named: &[u8]) -> bool {
        self.name_of(named)
            .is_some_and(|it| self.entries.get(&it).is_some())
    }

    fn on_disk(&self, named: &[u8]) -> PathBuf {
        paths::normalize(&paths::join_name(&self.plan.project.layout.vendor, named))
    }

    /// Why the phar has nothing where the autoloader looks for a file.
    fn rule_against(&self, named: &[u8]) -> Rule {
        let path = self.on_disk(named);
        match self
            .plan
            .files
            .iter()
            .find(|(_, it)| it.path.as_os_str() == path)
        {
            _ if named.starts_with(b"/") => {
                Rule::built_in("the autoloader names it by an absolute path")
            }
            Some((name, _)) if self.entries.get(name).is_some() => Rule::built_in(RENAMED),
            Some(_) => Rule::built_in("it was deleted while Composer wrote the autoloader"),
            None if path.exists() => self.plan.rule_against(&path),
            None => Rule::built_in("the autoloader names a file that does not exist"),
        }
    }

    /// Without one of these the phar cannot start, whoever asked for that.
    fn required_files(&self) -> Result<()> {
        let required = self.loader.required.iter().map(|it| &it[..]);
        let Some(missing) = required
            .chain([&b"autoload.php"[..]])
            .find(|it| !self.has(it))
        else {
            return Ok(());
        };
        Err(Error::new(format!(
            "the autoloader requires \"{}\", which the phar would lack because {}",
            paths::shown(&self.plan.project.layout.root, &self.on_disk(missing)),
            self.rule_against(missing).text
        ))
        .hint("add it to the manifest, or take it out of Composer's \"autoload\" and run: composer dump-autoload"))
    }

    /// Composer forgets the `files` of a package that it does not find in the phar.
    fn unloaded_files(&self, findings: &mut Findings) {
        if self.plan.autoload.is_none() {
            return;
        }
        let loaded: HashSet<_> = self
            .loader
            .required
            .iter()
            .map(|it| self.on_disk(it))
            .collect();
        for rule in self.rules().filter(|it| it.loading == Loading::File) {
            if !loaded.contains(&rule.path) && rule.path.is_file() {
                let is_packed = self.plan.has_source(&rule.path);
                findings.add(
                    None,
                    &rule.path,
                    match is_packed {
                        true => Rule::built_in(FORGOTTEN),
                        false => self.plan.rule_against(&rule.path),
                    },
                );
            }
        }
    }
}

const RENAMED: &str = "the manifest stores it under another name than the autoloader looks for";
const FORGOTTEN: &str = "Composer left it out of the phar's autoloader, though the file is packed";
