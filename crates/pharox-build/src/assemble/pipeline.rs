//! Runs the compactors in the manifest's order, where they include PhpScoper or the user's classes.

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use pharox_core::{name, os, workers};

use crate::prefixing::{Config, Draft, Prefixer};
use crate::process::Compactor;
use crate::user_code::UserCode;
use crate::{Context, Error, Plan, Result, paths};

pub(super) struct Pipeline<'a> {
    plan: &'a Plan,
    prefixer: Option<Prefixer>,
    php: Option<UserCode>,
}

impl Plan {
    /// What a file becomes in the phar, whether the plan holds it or not.
    pub fn process(&self, path: &Path, bytes: Vec<u8>, context: &Context) -> Result<Vec<u8>> {
        let path = &paths::normalize(path);
        let name = match self.files.iter().find(|(_, source)| source.path == *path) {
            Some((_, source)) if source.is_verbatim => return Ok(bytes),
            Some((name, _)) => name.clone(),
            None => paths::relative(&self.project.layout.root, path),
        };
        let (name, bytes) = (&name, self.process_entry(&name, bytes));
        let mut drafts = [Draft { path, name, bytes }];
        let mut pipeline = Pipeline::start(self, context)?;
        pipeline.apply(&mut drafts, context)?;
        pipeline.finish();
        let [draft] = drafts;
        Ok(draft.bytes)
    }
}

impl<'a> Pipeline<'a> {
    pub fn start(plan: &'a Plan, context: &Context) -> Result<Self> {
        let processor = &plan.processor;
        let classes: Vec<_> = (processor.pipeline.iter())
            .filter_map(|it| match it {
                Compactor::Class(class) => Some(class),
                _ => None,
            })
            .collect();
        let needs_php = processor.scoper_config.is_some() || !classes.is_empty();
        let mut php = needs_php.then(|| UserCode::start(context)).transpose()?;
        let mut config = Config::default();
        if let Some(php) = &mut php {
            if let Some(path) = &processor.scoper_config {
                config = Config::read(path, php, context)?;
            }
            let autoloader = plan.project.layout.autoloader();
            for class in classes {
                let request = [b"create", class.as_bytes(), os::bytes_of(&autoloader)];
                php.load(&describe(class), &request, context)?;
            }
        }
        let inputs = plan.files.iter().map(|(name, it)| (&name[..], &*it.path));
        let prefixer = (processor.prefixes()).then(|| Prefixer::new(config, inputs, context));
        Ok(Self {
            plan,
            prefixer: prefixer.transpose()?,
            php,
        })
    }

    pub fn apply(&mut self, drafts: &mut [Draft], context: &Context) -> Result<()> {
        for compactor in &self.plan.processor.pipeline {
            match (compactor, &mut self.prefixer, &mut self.php) {
                (Compactor::Scoper, Some(prefixer), php) => {
                    prefixer.apply(drafts, php.as_mut(), context)?;
                }
                (Compactor::Class(class), _, Some(php)) => {
                    for draft in drafts.iter_mut() {
                        let request = [b"compact", class.as_bytes(), draft.name, &draft.bytes];
                        let file = name::lossy(draft.name);
                        draft.bytes =
                            php.rewrite(&describe(class), Path::new(&file), &request, context)?;
                    }
                }
                _ => self.compact(compactor, drafts, context)?,
            }
        }
        Ok(())
    }

    fn compact(&self, which: &Compactor, drafts: &mut [Draft], context: &Context) -> Result<()> {
        let processor = &self.plan.processor;
        let jobs: Vec<_> = drafts.iter_mut().map(Mutex::new).collect();
        workers::for_each(context.options.thread_count(), &jobs, |(): &mut (), job| {
            let mut draft = job.lock().unwrap_or_else(PoisonError::into_inner);
            let bytes = std::mem::take(&mut draft.bytes);
            draft.bytes = processor.compact(which, draft.name, bytes);
            Ok::<_, Error>(())
        })
    }

    /// Ends PHP, and hands on what the autoloader has to know.
    pub fn finish(self) -> Option<Prefixer> {
        self.php.into_iter().for_each(UserCode::finish);
        self.prefixer
    }
}

fn describe(class: &str) -> String {
    format!("the compactor {class}")
}
