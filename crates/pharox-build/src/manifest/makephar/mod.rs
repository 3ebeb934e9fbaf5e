//! MakePhar's `makephar.sdl`.

mod sdl;

use std::path::{Path, PathBuf};

use pharox_core::Compression;

use super::target::{Target, Targets, existing};
use crate::composer::Project;
use crate::ledger::Rule;
use crate::pattern::Pattern;
use crate::plan::Props;
use crate::process::Annotations;
use crate::{Context, Error, Plan, Result, Stub, paths};
use sdl::{Tag, Value};

const SETTINGS: [&str; 7] = [
    "include", "exclude", "stub", "props", "library", "verbatim", "compress",
];

#[derive(Default)]
struct Phar {
    name: String,
    root: PathBuf,
    included: Vec<String>,
    excluded: Vec<Pattern>,
    stub: Option<String>,
    props: Vec<Props>,
    is_library: bool,
    is_verbatim: bool,
    is_compressed: bool,
}

pub(super) fn read(text: &str, folder: &Path, _: &Context) -> Result<Targets> {
    let read = |tag: &Tag| -> Result<Box<dyn Target>> {
        tag.expect(&["phar"])?;
        Ok(Box::new(Phar::read(tag, folder)?))
    };
    sdl::parse(text)?.iter().map(read).collect()
}

impl Phar {
    fn read(block: &Tag, folder: &Path) -> Result<Self> {
        let mut phar = Self {
            name: block.text()?,
            root: folder.to_owned(),
            ..Self::default()
        };
        for tag in &block.children {
            match tag.expect(&SETTINGS)? {
                "include" => phar.included.extend(tag.listed_paths()?),
                "exclude" => {
                    for path in tag.listed_paths()? {
                        let path = path.trim_start_matches("./").trim_matches('/');
                        phar.excluded.push(Pattern::glob(&format!("*/{path}"))?);
                    }
                }
                "stub" => phar.stub = Some(tag.text()?),
                "props" => phar
                    .props
                    .push(match (&tag.values[..], &tag.attributes[..]) {
                        ([Value::Text(file)], []) => Props::File(paths::resolve(folder, file)),
                        ([], [(key, Value::Text(script))]) if key == "exec" => Props::Script {
                            path: paths::resolve(folder, script),
                            working_dir: folder.to_owned(),
                        },
                        _ => return Err(tag.error("takes \"file\" or exec=\"script\"")),
                    }),
                "library" => phar.is_library = tag.flag()?,
                "verbatim" => phar.is_verbatim = tag.flag()?,
                _ => phar.is_compressed = tag.flag()?,
            }
        }
        if phar.stub.is_none() && !phar.is_library {
            return Err(block
                .error("has nothing to run")
                .hint("give it a stub, or make it a library"));
        }
        Ok(phar)
    }
}

impl Target for Phar {
    fn named_output(&self) -> Option<(&str, PathBuf)> {
        Some((&self.name, paths::resolve(&self.root, &self.name)))
    }

    fn plan(&self, context: &Context) -> Result<Plan> {
        let project = Project::read_or_warn(&self.root, context);
        let autoloader = paths::shown(&self.root, &project.layout.autoloader());
        let mut plan = Plan::new(paths::resolve(&self.root, &self.name), project);
        for given in &self.included {
            let path = existing(paths::resolve(&self.root, given), "include", context)?;
            let name = paths::relative(&self.root, &path);
            plan.add_tree(&name, &path, "\"include\" names it", context, |name, _| {
                let is_excluded = Pattern::any_matches(&self.excluded, &[b"/", name].concat())?;
                Ok(is_excluded.then(|| Rule::requested("\"exclude\" matches it")))
            })?;
        }
        for props in &self.props {
            let (Props::File(path) | Props::Script { path, .. }) = props;
            existing(path.clone(), "props", context)?;
        }
        plan.props.clone_from(&self.props);
        plan.processor.php = (!self.is_verbatim).then(Annotations::default);
        if self.is_compressed {
            plan.compression = Compression::Gzip;
        }
        let (mut stub, mut scripts) = (Stub::default(), Vec::new());
        if self.is_library {
            stub.set_shebang(None)?;
            plan.mode = 0o644;
            scripts.push(("library", &autoloader[..]));
        }
        scripts.extend(self.stub.as_deref().map(|script| ("stub", script)));
        plan.start_with(stub, &scripts)?;
        Ok(plan)
    }
}

impl Tag {
    fn expect(&self, known: &[&str]) -> Result<&str> {
        if known.contains(&self.name.as_str()) {
            return Ok(&self.name);
        }
        let mut error = Error::unknown("setting", &self.name, known);
        error.message = format!("line {}: {}", self.line, error.message);
        Err(error)
    }

    fn text(&self) -> Result<String> {
        match (&self.values[..], &self.attributes[..]) {
            ([Value::Text(text)], []) => Ok(text.clone()),
            _ => Err(self.error("takes one name in quotes")),
        }
    }

    fn flag(&self) -> Result<bool> {
        match (&self.values[..], &self.attributes[..]) {
            ([], []) => Ok(true),
            ([Value::Flag(flag)], []) => Ok(*flag),
            _ => Err(self.error("takes true, false or nothing")),
        }
    }

    fn listed_paths(&self) -> Result<Vec<String>> {
        if !self.values.is_empty() || !self.attributes.is_empty() {
            return Err(self.error("takes a block, such as { dir \"src\"; }"));
        }
        let path = |tag: &Self| tag.expect(&["dir", "file"]).and_then(|_| tag.text());
        self.children.iter().map(path).collect()
    }

    fn error(&self, complaint: &str) -> Error {
        Error::new(format!("line {}: \"{}\" {complaint}", self.line, self.name))
    }
}
