//! Carries out a plan.

mod dump;
mod entries;
mod log;
mod metadata;
mod pipeline;
mod prefixed_loader;
mod props;
mod signing;

use std::fs;
use std::path::Path;
use std::time::Instant;

use pharox_core::{Archive, Format, Options, Signature, os};

use crate::plan::StubSource;
use crate::{Context, Error, Plan, Result, Step, check, text};
use entries::Entries;
use pipeline::Pipeline;

/// A phar that has been written.
#[derive(Debug)]
pub struct Built {
    pub file_count: usize,
    pub size: u64,
    pub signature: Option<Signature>,
}

impl Plan {
    /// Checks and writes the phar. Whatever fails, the previous one stays in place.
    pub fn build(&self, context: &Context) -> Result<Built> {
        context.host.check_path(&self.output)?;
        log::settings(self, context);
        let mut archive = Archive::new(Format::Phar);
        let signer = signing::signer(self, context)?;
        archive.alias = self.alias.as_deref().map(|alias| alias.as_bytes().into());
        archive.stub = Some(match &self.stub {
            StubSource::Generated(stub) => {
                let mut stub = stub.clone();
                stub.preamble += &props::definitions(&self.props, context)?;
                stub.code()?.into()
            }
            StubSource::Code(code) => code[..].into(),
        });
        if let Some(wanted) = &self.metadata {
            archive.metadata = Some(metadata::serialize(wanted, context)?.into());
        }

        let started = Instant::now();
        let mut pipeline = Pipeline::start(self, context)?;
        let mut entries = Entries::read(self, &mut pipeline, context)?;
        let prefixer = pipeline.finish();
        let files = text::counted(entries.table.len(), "file", "files");
        context.log_step(started, &format!("Read and processed {files}"));
        if let Some(dump) = &self.autoload {
            let started = Instant::now();
            context.host.progress(Step::DumpingAutoloader);
            dump.run(&mut entries, &self.project, context)?;
            context.log_step(started, "Had Composer write the autoloader");
        }
        if let Some(prefixer) = &prefixer {
            prefixed_loader::install(prefixer, &mut entries, self, context)?;
        }
        archive.entries = entries.finish(self);
        if let Some(folder) = &self.kept_in {
            log::keep_files(&archive, folder, context)?;
        }
        let prefix = prefixer.as_ref().map(|it| it.prefix());
        check::check(self, &archive.entries, prefix, context)?;

        let started = Instant::now();
        context.host.progress(Step::Writing);
        if let Some(folder) = self.output.parent() {
            fs::create_dir_all(folder).map_err(Error::file("create", folder))?;
        }
        let public_key = signing::PublicKeyFile::prepare(&signer, &self.output, context)?;
        archive.signer = Some(signer);
        let options = Options {
            fixed_date: None,
            ..context.options.clone()
        };
        archive.commit(&self.output, &options)?;
        public_key.publish(context)?;
        os::set_mode(&self.output, self.mode)
            .map_err(Error::file("change the mode of", &self.output))?;
        let files = text::counted(archive.entries.len(), "file", "files");
        context.log_step(started, &format!("Wrote and signed {files}"));
        Built::describe(&archive, &self.output)
    }
}

impl Built {
    pub(crate) fn describe(archive: &Archive, path: &Path) -> Result<Self> {
        Ok(Self {
            file_count: archive.entries.len(),
            size: fs::metadata(path)?.len(),
            signature: archive.signature().cloned(),
        })
    }
}
