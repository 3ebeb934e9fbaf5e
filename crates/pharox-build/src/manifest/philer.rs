//! Philer's `philer.hjson`, on top of the machine's and the user's settings.

use std::path::{Path, PathBuf};

use pharox_core::name;
use pharox_core::os::environment;
use serde_json::Value;

use super::hjson;
use super::target::{Target, Targets, existing};
use crate::composer::Project;
use crate::fields::{Fields, wrong_type};
use crate::ledger::Rule;
use crate::pattern::Pattern;
use crate::{Context, Plan, Result, Stub, paths};

/// The two about logging are accepted, and have nothing to do.
const KEYS: &str = "build-dir executables ignore optional log-level log-identifier";
const EXECUTABLE_KEYS: &str = "name bootstrap-file phar-spec ignore optional";

struct Executable {
    name: String,
    root: PathBuf,
    output: PathBuf,
    bootstrap: String,
    /// Names in the phar, and where they come from.
    spec: Vec<(String, String)>,
    ignored: Vec<Pattern>,
    optional: Vec<Pattern>,
}

pub(super) fn read(text: &str, folder: &Path, context: &Context) -> Result<Targets> {
    let own = parse(text)?;
    let user = environment::variable("XDG_CONFIG_HOME")
        .filter(|it| !it.is_empty())
        .map(PathBuf::from);
    let user = user.or_else(|| Some(environment::home_dir()?.join(".config")));
    let mut merged = serde_json::Map::new();
    for path in layers(Path::new("/etc"), user.as_deref()) {
        // What the host may not see does not exist for it.
        if context.host.check_path(&path).is_ok() && path.is_file() {
            merged.extend(parse(&context.read_text(&path)?).map_err(|error| error.within(&path))?);
        }
    }
    merged.extend(own);
    let merged = merged.into();
    let fields = Fields::new(&merged, "the manifest", KEYS)?;
    let read = |value| Ok(Box::new(Executable::read(value, fields, folder)?) as Box<dyn Target>);
    fields.list("executables").iter().map(read).collect()
}

/// The files whose keys a project overrides, weakest first.
fn layers(system: &Path, user: Option<&Path>) -> Vec<PathBuf> {
    let fragments = system
        .join("philer/config.d")
        .read_dir()
        .into_iter()
        .flatten()
        .flatten();
    let mut layers: Vec<_> = fragments.map(|entry| entry.path()).collect();
    layers.retain(|path| {
        path.extension()
            .is_some_and(|it| it == "hjson" || it == "json")
    });
    layers.sort();
    layers.insert(0, system.join("philer/config.hjson"));
    layers.extend(user.map(|folder| folder.join("philer/config.hjson")));
    layers
}

fn parse(text: &str) -> Result<serde_json::Map<String, Value>> {
    let settings = hjson::parse(text)?;
    Fields::new(&settings.clone().into(), "the manifest", KEYS)?;
    Ok(settings)
}

impl Executable {
    fn read(value: &Value, shared: Fields, folder: &Path) -> Result<Self> {
        let fields = Fields::new(value, "an executable", EXECUTABLE_KEYS)?;
        let patterns = |key| {
            let globs = [shared.texts(key)?, fields.texts(key)?].concat();
            globs
                .iter()
                .map(|glob| Pattern::glob(&format!("*{glob}")))
                .collect::<Result<_>>()
        };
        let name = fields.required_text("name")?;
        let build_dir = shared.text("build-dir")?.unwrap_or_else(|| "build".into());
        let mut spec = Vec::new();
        let given = fields.typed("phar-spec", "an object", Value::as_object)?;
        for (to, from) in given.into_iter().flatten() {
            let path = from
                .as_str()
                .ok_or_else(|| wrong_type(to, "a path", from))?;
            spec.push((to.clone(), path.to_owned()));
        }
        Ok(Self {
            output: paths::resolve(&paths::resolve(folder, &build_dir), &name),
            root: folder.to_owned(),
            bootstrap: fields.required_text("bootstrap-file")?,
            ignored: patterns("ignore")?,
            optional: patterns("optional")?,
            name,
            spec,
        })
    }

    /// Patterns see the path from the project's root, so the name of a checkout never matches.
    fn matches(&self, patterns: &[Pattern], path: &Path, is_dir: bool) -> Result<bool> {
        let end: &[u8] = if is_dir { b"/" } else { b"" };
        Pattern::any_matches(
            patterns,
            &[b"/", &paths::relative(&self.root, path)[..], end].concat(),
        )
    }
}

impl Target for Executable {
    fn named_output(&self) -> Option<(&str, PathBuf)> {
        Some((&self.name, self.output.clone()))
    }

    fn plan(&self, context: &Context) -> Result<Plan> {
        let mut plan = Plan::new(
            self.output.clone(),
            Project::read_or_warn(&self.root, context),
        );
        for (to, from) in &self.spec {
            let path = paths::resolve(&self.root, from);
            context.host.check_path(&path)?;
            if !path.exists() && self.matches(&self.optional, &path, false)? {
                continue;
            }
            let path = existing(path, "phar-spec", context)
                .map_err(|error| error.hint("correct the path, or list it in \"optional\""))?;
            plan.add_tree(
                &name::normalize(to.as_bytes()),
                &path,
                "\"phar-spec\" names it",
                context,
                |_, visit| {
                    let is_ignored = self.matches(&self.ignored, visit.path, visit.is_dir)?;
                    Ok(is_ignored.then(|| Rule::requested("\"ignore\" matches it")))
                },
            )?;
        }
        let mut stub = Stub::default();
        stub.set_alias(Some(name::file_name(self.name.as_bytes())))?;
        plan.start_with(stub, &[("bootstrap-file", &self.bootstrap)])?;
        Ok(plan)
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    #[test]
    fn fragments_come_in_name_order_between_the_machine_and_the_user() {
        let scratch = tempfile::tempdir().unwrap();
        let root = scratch.path();
        fs::create_dir_all(root.join("philer/config.d")).unwrap();
        for name in ["b.hjson", "a.hjson", "a.hjson~"] {
            fs::write(root.join("philer/config.d").join(name), "").unwrap();
        }
        let expected = [
            "philer/config.hjson",
            "philer/config.d/a.hjson",
            "philer/config.d/b.hjson",
            "user/philer/config.hjson",
        ];
        let found = super::layers(root, Some(&root.join("user")));
        assert_eq!(found, expected.map(|name| root.join(name)));
    }
}
