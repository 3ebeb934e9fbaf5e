//! `stub`, and the settings that shape a generated one.

use std::path::{Path, PathBuf};

use pharox_core::stub::{loader, terminate};
use serde_json::Value;

use crate::composer::CHECKER_ENTRY;
use crate::fields::Fields;
use crate::manifest::target::existing;
use crate::plan::StubSource;
use crate::{Context, Error, Plan, Result, Stub, paths};

pub enum Kind {
    Generated,
    /// The one that the Phar class gives an archive.
    Default,
    File(String),
}

pub struct StubSettings {
    pub kind: Kind,
    generated: Stub,
    alias: Option<String>,
    banner_file: Option<String>,
    pub checks_requirements: Option<bool>,
}

impl StubSettings {
    pub fn read(fields: Fields) -> Result<Self> {
        let kind = fields.typed("stub", "a path, true or false", |value| match value {
            Value::Bool(true) => Some(Kind::Generated),
            Value::Bool(false) => Some(Kind::Default),
            other => other.as_str().map(|path| Kind::File(path.to_owned())),
        })?;
        let mut generated = Stub::default();
        let alias = fields.text("alias")?.map(|alias| alias.trim().to_owned());
        generated.set_alias(alias.as_deref().map(str::as_bytes))?;
        generated.names_script = true;
        generated.intercepts = fields.flag("intercept")?.unwrap_or(false);
        match fields.get("shebang") {
            None => {}
            Some(Value::Bool(false)) => generated.set_shebang(None)?,
            Some(_) => {
                generated.set_shebang(fields.text("shebang")?.as_deref().map(str::as_bytes))?
            }
        }
        generated.banner = match fields.get("banner") {
            None => Some("Built with Pharox.".into()),
            Some(Value::Bool(false)) => None,
            Some(_) => Some(fields.texts("banner")?.join("\n").into()),
        };
        Ok(Self {
            kind: kind.unwrap_or(Kind::Generated),
            generated,
            alias,
            banner_file: fields.text("banner-file")?,
            checks_requirements: fields.flag("check-requirements")?,
        })
    }

    /// The files that only serve to make the stub.
    pub fn inputs(&self, base: &Path) -> Vec<PathBuf> {
        let own = match &self.kind {
            Kind::File(file) => Some(file),
            _ => None,
        };
        let files = own.into_iter().chain(&self.banner_file);
        files.map(|it| paths::resolve(base, it)).collect()
    }

    pub fn apply(&self, plan: &mut Plan, context: &Context) -> Result<()> {
        let project = &plan.project;
        let path = |given, setting| {
            existing(
                paths::resolve(&project.layout.root, given),
                setting,
                context,
            )
        };
        let checker = || match self.checks_requirements != Some(false) && project.exists() {
            true => project.requirements(plan.compression).checker(),
            false => Ok(String::new()),
        };
        plan.stub = match &self.kind {
            Kind::Generated => {
                let mut stub = self.generated.clone();
                if let Some(file) = &self.banner_file {
                    stub.banner = Some(context.read_text(&path(file, "banner-file")?)?.into());
                }
                stub.preamble = checker()?;
                plan.main.iter().try_for_each(|main| stub.require(main))?;
                StubSource::Generated(Box::new(stub))
            }
            Kind::Default => {
                plan.alias.clone_from(&self.alias);
                let main = plan.main.as_deref().unwrap_or(b"index.php");
                StubSource::Code(loader(main, main))
            }
            Kind::File(file) => {
                let code = plan.processor.replace(context.read(&path(file, "stub")?)?);
                let code = terminate(&code).ok_or_else(|| {
                    Error::new(format!("the stub \"{file}\" has no end"))
                        .hint("finish it with __HALT_COMPILER();")
                })?;
                if memchr::memmem::find(&code, CHECKER_ENTRY.as_bytes()).is_some() {
                    let script = format!("<?php\n\n{}", checker()?);
                    plan.generated.push((CHECKER_ENTRY.into(), script.into()));
                } else if self.checks_requirements == Some(true) {
                    context.host.warn(&format!(
                        "\"check-requirements\" has no effect unless the stub requires {CHECKER_ENTRY}"
                    ));
                }
                StubSource::Code(code.to_vec())
            }
        };
        Ok(())
    }
}
