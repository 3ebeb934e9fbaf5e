//! Adding files to a plan, and taking them out again.

use std::collections::btree_map::Entry;
use std::path::{Path, PathBuf};

use pharox_core::{Archive, magic, name};

use super::{Plan, Source, StubSource};
use crate::ledger::{Refusal, Rule};
use crate::walk::Visit;
use crate::{Context, Error, Result, Stub, paths};

impl Plan {
    /// Adds a file under `name`. Adding it again changes only whether it is verbatim, and why.
    pub(crate) fn add(&mut self, name: Vec<u8>, source: Source) -> Result<()> {
        check_name(&name, &source.path)?;
        match self.files.entry(name) {
            Entry::Occupied(taken) if taken.get().path != source.path => Err(Error::new(format!(
                "both \"{}\" and \"{}\" would be stored as \"{}\"",
                taken.get().path.display(),
                source.path.display(),
                name::lossy(taken.key())
            ))
            .hint("leave one out, or map them to different names")),
            slot => {
                slot.insert_entry(source);
                Ok(())
            }
        }
    }

    /// Adds a file as `name`, or a folder's files below `name`, following links. `judge` is
    /// given each name in the phar.
    pub(crate) fn add_tree(
        &mut self,
        name: &[u8],
        path: &Path,
        reason: &'static str,
        context: &Context,
        judge: impl Fn(&[u8], &Visit) -> Result<Refusal>,
    ) -> Result<()> {
        if path.is_file() {
            let is_dir = false;
            let Some(rule) = judge(name, &Visit { name, path, is_dir })? else {
                return self.add(name.to_vec(), Source::new(path.to_owned(), reason));
            };
            self.ledger.refuse(path.to_owned(), is_dir, rule);
            return Ok(());
        }
        let judge = |visit: &Visit| judge(&name::join(name, visit.name), visit);
        for file in self
            .project
            .walk(context)
            .files(path, &mut self.ledger, judge)?
        {
            let name = name::join(name, &paths::relative(path, &file));
            self.add(name, Source::new(file, reason))?;
        }
        Ok(())
    }

    /// Has `stub` run these entries in turn. Each comes with the setting that asked for it.
    pub(crate) fn start_with(&mut self, mut stub: Stub, scripts: &[(&str, &str)]) -> Result<()> {
        for (setting, script) in scripts {
            let name = name::normalize(script.trim().as_bytes()).into_owned();
            if !self.files.contains_key(&name) {
                return Err(Error::new(format!(
                    "\"{setting}\" needs \"{script}\", which is not in the phar"
                ))
                .hint("check that it exists, and that the manifest includes it"));
            }
            stub.require(&name)?;
            self.main = Some(name);
        }
        self.stub = StubSource::Generated(Box::new(stub));
        Ok(())
    }

    /// Writes the phar to another absolute path than the manifest's.
    pub fn redirect(&mut self, output: &Path) -> Result<()> {
        let output = paths::normalize(output);
        self.leave_out_phar(&output)?;
        self.output = output;
        Ok(())
    }

    /// Leaves out a phar and its public key, so that no build packs the previous one.
    pub(crate) fn leave_out_phar(&mut self, phar: &Path) -> Result<()> {
        let main = self.main.as_ref().and_then(|name| self.files.get(name));
        if phar.is_dir() || main.is_some_and(|main| main.path == phar) {
            let error = Error::new(format!("the phar cannot replace \"{}\"", phar.display()));
            return Err(error.hint("give it a file name of its own, such as app.phar"));
        }
        self.leave_out(phar, "the build writes it");
        self.leave_out(&Archive::public_key_path(phar), "the build writes it");
        Ok(())
    }

    /// Has the build replace `folder` by a copy of the phar's files, even if the check then fails.
    pub fn keep_files_in(&mut self, folder: PathBuf) {
        self.kept_in = Some(folder);
    }

    /// Takes a file or folder out, whatever put it in. `reason` follows "because".
    pub fn leave_out(&mut self, path: &Path, reason: &'static str) {
        self.files
            .retain(|_, source| !paths::holds(path, &source.path));
        self.ledger
            .refuse(path.to_owned(), path.is_dir(), Rule::requested(reason));
    }
}

fn check_name(name: &[u8], path: &Path) -> Result<()> {
    let (reason, hint) = match name::check_portable(name) {
        Ok(_) if !magic::is_reserved(name) => return Ok(()),
        Ok(_) => (
            "PHP reserves .phar/".to_owned(),
            "rename it or leave it out",
        ),
        Err(name::NameFault::Parent) => (
            "it lies outside the project".to_owned(),
            "build from a folder that holds it, or map it to another name",
        ),
        Err(fault) => (
            format!("PHP cannot open such a name ({fault})"),
            "rename it or leave it out",
        ),
    };
    Err(Error::new(format!("cannot pack \"{}\": {reason}", path.display())).hint(hint))
}
