//! Finds a project's manifest and reads it, whatever its format.

mod boxjson;
mod hjson;
mod makephar;
mod pharizer;
mod philer;
mod target;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::Instant;

use crate::{Context, Error, Plan, Result, paths, text};
use target::{Target, Targets};

struct Format {
    /// In order of preference.
    file_names: &'static [&'static str],
    extensions: &'static [&'static str],
    /// Takes the manifest's text and its folder.
    read: fn(&str, &Path, &Context) -> Result<Targets>,
}

const FORMATS: &[Format] = &[
    Format {
        file_names: &["box.json", "box.json.dist"],
        extensions: &["json"],
        read: boxjson::read,
    },
    Format {
        file_names: &["makephar.sdl"],
        extensions: &["sdl"],
        read: makephar::read,
    },
    Format {
        file_names: &["philer.hjson", "philer.json"],
        extensions: &["hjson"],
        read: philer::read,
    },
    Format {
        file_names: &["pharizer.yaml", "pharizer.yml"],
        extensions: &["yaml", "yml"],
        read: pharizer::read,
    },
];

pub struct Manifest {
    path: Option<PathBuf>,
    targets: Targets,
}

impl Manifest {
    /// The manifest in the working directory, or the defaults if there is none.
    pub fn find(context: &Context) -> Result<Self> {
        let folder = &context.working_dir;
        context.host.check_path(folder)?;
        let found: Vec<&str> = (FORMATS.iter())
            .filter_map(|it| {
                it.file_names
                    .iter()
                    .copied()
                    .find(|name| folder.join(name).exists())
            })
            .collect();
        match found[..] {
            [] => Self::defaults(context),
            [name] => Self::read(Path::new(name), context),
            _ => Err(
                Error::new(format!("there are several manifests: {}", found.join(", ")))
                    .hint(format!("choose one, as in: --config {}", found[0])),
            ),
        }
    }

    /// What an empty `box.json` in the working directory would mean.
    pub fn defaults(context: &Context) -> Result<Self> {
        Ok(Self {
            path: None,
            targets: boxjson::read("{}", &context.working_dir, context)?,
        })
    }

    /// Checks the syntax and the settings. The file's name tells its format.
    pub fn read(given: &Path, context: &Context) -> Result<Self> {
        let path = paths::normalize(&context.working_dir.join(given));
        let text = context.read_text(&path)?;
        let folder = path.parent().unwrap_or(&path);
        let targets = (format_of(&path).read)(&text, folder, context).and_then(check_targets);
        Ok(Self {
            targets: targets.map_err(|error| error.within(given))?,
            path: Some(given.to_owned()),
        })
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// A plan for the named target, or for each.
    pub fn plans(&self, wanted: Option<&str>, context: &Context) -> Result<Vec<Plan>> {
        let named: Vec<_> = self
            .targets
            .iter()
            .filter_map(|it| it.named_output())
            .collect();
        let chosen = match wanted {
            Some(wanted) => std::slice::from_ref(&self.targets[find_target(wanted, &named)?]),
            None => &self.targets,
        };
        let plan = |target: &dyn Target| {
            let started = Instant::now();
            let mut plan = target.plan(context)?;
            if plan.autoload.is_none() && plan.vendor_name().is_some() {
                plan.project.check_current(context)?;
            }
            plan.leave_out_phar(&plan.output.clone())?;
            named
                .iter()
                .try_for_each(|(_, output)| plan.leave_out_phar(output))?;
            for warning in plan.ledger.warnings(|path| plan.has_source(path)) {
                context.host.warn(&warning);
            }
            let files = text::counted(plan.sources().count(), "file", "files");
            context.log_step(started, &format!("Selected {files}"));
            Ok(plan)
        };
        chosen.iter().map(|target| plan(target.as_ref())).collect()
    }
}

fn check_targets(targets: Targets) -> Result<Targets> {
    if targets.is_empty() {
        return Err(Error::new("it describes no phar to build"));
    }
    let mut outputs = HashSet::new();
    for (name, output) in targets.iter().filter_map(|it| it.named_output()) {
        if !outputs.insert(output) {
            return Err(Error::new(format!("two targets are called \"{name}\"")));
        }
    }
    Ok(targets)
}

/// The folder and the `.phar` of a name may be left out.
fn find_target(wanted: &str, named: &[(&str, PathBuf)]) -> Result<usize> {
    fn stem(name: &str) -> &str {
        name.rsplit('/')
            .next()
            .unwrap_or(name)
            .trim_end_matches(".phar")
    }
    let names: Vec<&str> = named.iter().map(|(name, _)| *name).collect();
    if names.is_empty() {
        return Err(Error::new(format!(
            "there is no target \"{wanted}\": this project builds one phar"
        ))
        .hint("leave the target out; --working-dir names a folder, and --config a manifest"));
    }
    let alike: Vec<usize> = (0..names.len())
        .filter(|&at| stem(names[at]) == stem(wanted))
        .collect();
    match (names.iter().position(|name| *name == wanted), &alike[..]) {
        (Some(index), _) | (None, &[index]) => Ok(index),
        _ => Err(Error::unknown("target", wanted, &names)),
    }
}

/// A name that says nothing is taken for Box's format.
fn format_of(path: &Path) -> &'static Format {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let extension = name
        .trim_end_matches(".dist")
        .rsplit('.')
        .next()
        .unwrap_or_default();
    let by_name = FORMATS.iter().find(|it| it.file_names.contains(&&*name));
    by_name
        .or_else(|| FORMATS.iter().find(|it| it.extensions.contains(&extension)))
        .unwrap_or(&FORMATS[0])
}
