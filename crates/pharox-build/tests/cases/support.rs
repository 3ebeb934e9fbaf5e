use std::cell::RefCell;
use std::fs;
use std::path::{Path, PathBuf};

use pharox_build::{Context, Error, Host, Manifest, Plan, Result};
use pharox_core::{Archive, Options, Trust, name};
use serde_json::Value;
use tempfile::TempDir;

/// A scratch project. As a host, it hides the machine's own settings and starts no program.
pub struct Project {
    pub root: PathBuf,
    warnings: RefCell<Vec<String>>,
    _folder: TempDir,
}

impl Host for Project {
    fn warn(&self, message: &str) {
        self.warnings.borrow_mut().push(self.masked(message));
    }

    fn check_path(&self, path: &Path) -> Result<()> {
        match path.starts_with(&self.root) {
            true => Ok(()),
            false => Err(Error::new("outside the scratch project")),
        }
    }

    fn check_program(&self, program: &Path) -> Result<()> {
        panic!("these cases must not need {}", program.display())
    }
}

impl Project {
    /// `files` are separated by spaces, and each holds a placeholder.
    pub fn with(files: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let project = Self {
            root: folder.path().canonicalize().unwrap(),
            warnings: RefCell::default(),
            _folder: folder,
        };
        files
            .split_whitespace()
            .for_each(|it| project.write(it, "@word@"));
        project
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.root.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn write_json(&self, name: &str, value: &Value) {
        self.write(name, value.to_string());
    }

    pub fn context(&self) -> Context<'_> {
        Context::new(self, Options::default(), self.root.clone())
    }

    pub fn plans(&self) -> Result<Vec<Plan>> {
        Manifest::find(&self.context())?.plans(None, &self.context())
    }

    pub fn plan(&self, settings: &Value) -> Plan {
        self.write_json("box.json", settings);
        let plans = self
            .plans()
            .unwrap_or_else(|error| panic!("{settings}: {error}"));
        plans.into_iter().next().unwrap()
    }

    /// The names that a `box.json` selects, on one line.
    pub fn selected(&self, settings: &Value) -> String {
        let plan = self.plan(settings);
        let names: Vec<_> = plan.sources().map(|(name, _)| name::lossy(name)).collect();
        names.join(" ")
    }

    pub fn build(&self, settings: &Value) -> Archive {
        let plan = self.plan(settings);
        plan.build(&self.context()).unwrap();
        Archive::open(&plan.output, Trust::Require, &Options::default()).unwrap()
    }

    /// The error and hint with which a manifest is refused.
    pub fn refusal(&self, file: &str, manifest: impl AsRef<[u8]>) -> String {
        self.write(file, manifest);
        let build = |plan: &Plan| plan.build(&self.context()).map(drop);
        let built = self.plans().and_then(|all| all.iter().try_for_each(build));
        built.map_or_else(|error| self.masked(&error.to_string()), |()| "built".into())
    }

    pub fn warnings(&self) -> String {
        self.warnings.take().join("\n")
    }

    fn masked(&self, text: &str) -> String {
        text.replace(self.root.to_str().unwrap(), "~")
    }
}

/// Runs every case, and then fails with the names of those that gave something else.
#[track_caller]
pub fn table<T>(
    cases: impl IntoIterator<Item = (&'static str, T, &'static str)>,
    run: impl Fn(T) -> String,
) {
    let mut failures = String::new();
    for (case, input, expected) in cases {
        let found = run(input);
        if found != expected {
            failures += &format!("\n{case}\n  expected: {expected}\n     found: {found}");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}
