//! pharizer's `pharizer.yaml`. Its paths start at the working directory.

use std::path::{Path, PathBuf};

use pharox_core::name;
use serde_json::Value;

use super::target::{Target, Targets, existing};
use crate::composer::Project;
use crate::fields::Fields;
use crate::ledger::{Refusal, Rule};
use crate::pattern::Pattern;
use crate::{Context, Error, Plan, Result, Stub, paths};

const TARGET_KEYS: &str = "source-directory stub-file filters shebang exclude-pharizer";
const PHARIZER_ITSELF: [&[u8]; 2] = [b"vendor/fostam/pharizer", b"vendor/bin/pharizer"];

struct Phar {
    name: String,
    output: PathBuf,
    source: PathBuf,
    script: String,
    stub: Stub,
    filters: Vec<Filter>,
    excludes_pharizer: bool,
}

struct Filter {
    includes: bool,
    source: String,
    pattern: Pattern,
}

pub(super) fn read(text: &str, _: &Path, context: &Context) -> Result<Targets> {
    let yaml: Value = serde_saphyr::from_str(text).map_err(|error| {
        let message = error.without_snippet().to_string();
        let complaint = message.split(" at line ").next().unwrap_or_default();
        let error = match error.location() {
            Some(at) => Error::syntax(at.line() as usize, at.column() as usize, complaint),
            None => Error::new(complaint),
        };
        error.hint("indent with spaces, and put patterns in single quotes")
    })?;
    let fields = Fields::new(&yaml, "the manifest", "target-directory targets")?;
    let base = &context.working_dir;
    let folder = paths::resolve(base, &fields.text("target-directory")?.unwrap_or_default());
    let read = |(name, value): (&String, &Value)| -> Result<Box<dyn Target>> {
        let fields = Fields::new(value, &format!("the target \"{name}\""), TARGET_KEYS)?;
        let mut stub = Stub::default();
        if let Some(shebang) = fields.text("shebang")? {
            stub.set_shebang(Some(shebang.as_bytes()).filter(|line| !line.is_empty()))?;
        }
        Ok(Box::new(Phar {
            name: name.clone(),
            output: paths::resolve(&folder, name),
            source: paths::resolve(base, &fields.text("source-directory")?.unwrap_or_default()),
            script: fields.required_text("stub-file")?,
            stub,
            filters: fields
                .list("filters")
                .iter()
                .map(Filter::read)
                .collect::<Result<_>>()?,
            excludes_pharizer: fields.flag("exclude-pharizer")?.unwrap_or(true),
        }))
    };
    let targets = fields.typed("targets", "names with their settings", Value::as_object)?;
    targets.into_iter().flatten().map(read).collect()
}

impl Filter {
    fn read(value: &Value) -> Result<Self> {
        let fields = Fields::new(value, "a filter", "include exclude")?;
        let (includes, pattern) = match (fields.text("include")?, fields.text("exclude")?) {
            (Some(pattern), None) => (true, pattern),
            (None, Some(pattern)) => (false, pattern),
            _ => {
                return Err(Error::new("a filter is one \"include\" or one \"exclude\"")
                    .hint("start each with a dash of its own"));
            }
        };
        Ok(Self {
            includes,
            pattern: Pattern::regex(&pattern)?,
            source: pattern,
        })
    }
}

impl Phar {
    /// The first filter that matches decides.
    fn judge(&self, name: &[u8]) -> Result<Refusal> {
        for Filter {
            includes,
            source,
            pattern,
        } in &self.filters
        {
            if pattern.matches(name)? {
                let rule =
                    || Rule::requested(format!("the filter \"exclude: {source}\" matches it"));
                return Ok((!includes).then(rule));
            }
        }
        Ok(None)
    }
}

impl Target for Phar {
    fn named_output(&self) -> Option<(&str, PathBuf)> {
        Some((&self.name, self.output.clone()))
    }

    fn plan(&self, context: &Context) -> Result<Plan> {
        let source = existing(self.source.clone(), "source-directory", context)?;
        let mut plan = Plan::new(self.output.clone(), Project::read_or_warn(&source, context));
        plan.add_tree(
            b"",
            &source,
            "it is in \"source-directory\"",
            context,
            |name, visit| {
                let is_own = PHARIZER_ITSELF
                    .iter()
                    .any(|it| name::strip_directory(name, it).is_some());
                match (is_own && self.excludes_pharizer, visit.is_dir) {
                    (true, _) => Ok(Some(Rule::requested("\"exclude-pharizer\" is on"))),
                    (_, true) => Ok(None),
                    _ => self.judge(name),
                }
            },
        )?;
        plan.start_with(self.stub.clone(), &[("stub-file", &self.script)])?;
        Ok(plan)
    }
}
