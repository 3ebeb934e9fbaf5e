//! `stub`, and the settings that shape a generated one.

use pharox_core::stub::{loader, terminate};
use serde_json::Value;

use crate::composer::Project;
use crate::manifest::existing;
use crate::manifest::fields::Fields;
use crate::plan::StubSource;
use crate::{Context, Error, Plan, Result, Stub, paths};

/// Where stubs written for Box look for the requirement checker.
const CHECKER_ENTRY: &str = ".box/bin/check-requirements.php";

enum Kind {
    Generated,
    /// The one that the Phar class gives an archive.
    Default,
    File(String),
}

pub struct StubSettings {
    kind: Kind,
    generated: Stub,
    alias: Option<String>,
    banner_file: Option<String>,
    checks_requirements: bool,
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
            checks_requirements: fields.flag("check-requirements")?.unwrap_or(true),
        })
    }

    pub fn apply(&self, plan: &mut Plan, project: &Project, context: &Context) -> Result<()> {
        let path =
            |given, setting| existing(paths::resolve(&project.root, given), setting, context);
        let checker = || match self.checks_requirements && project.exists() {
            true => project.requirement_checker(plan.compression),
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
                }
                StubSource::Code(code.to_vec())
            }
        };
        Ok(())
    }
}
