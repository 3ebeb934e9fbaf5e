//! `Builder::buildManifest()`: `pharox build`, within the limits that PHP's settings draw.

use std::cell::RefCell;
use std::path::Path;

use pharox_build::{Context, Error, Host, Manifest, Plan};
use pharox_core::name::lossy;
use pharox_core::os;
use pharox_zend::{Array, Call, Result, Throw, call_function, ini, runtime};

use crate::messages::{READONLY, phar_exception, unexpected_value};
use crate::{filename, policy, registry, settings};

struct Php {
    /// Raised between the steps of a build, since an error handler may throw.
    warnings: RefCell<Vec<String>>,
    /// The setting that forbids starting programs.
    objection_to_programs: Option<&'static str>,
}

pub fn build(call: &Call) -> Result<Array> {
    let (given, target) = (call.path(0)?, call.bytes(1).map(lossy));
    if filename::is_url(given) {
        return Err(call.value_error(0, "must be a local path"));
    }
    if settings::is_readonly() {
        return Err(unexpected_value(READONLY));
    }
    let php = Php::new()?;
    let path = filename::absolute(given);
    php.finish(php.check_path(&path))?;
    let folder = if path.is_dir() {
        &path
    } else {
        path.parent().unwrap_or(&path)
    };
    let folder = php.finish(folder.canonicalize().map_err(Error::file("read", &path)))?;
    let context = Context::new(&php, settings::options(), folder);
    let mut built = Array::default();
    for plan in php.finish(plans(&path, target.as_deref(), &context))? {
        let real = registry::resolve_path(os::bytes_of(&plan.output));
        policy::check_path(real.as_ref().unwrap_or(&plan.output)).map_err(phar_exception)?;
        let result = plan.build(&context);
        runtime::forget_paths();
        php.finish(result)?;
        built.push(os::bytes_of(&plan.output));
    }
    Ok(built)
}

fn plans(path: &Path, target: Option<&str>, context: &Context) -> pharox_build::Result<Vec<Plan>> {
    let manifest = match path.file_name().filter(|_| !path.is_dir()) {
        Some(file) => Manifest::read(Path::new(file), context)?,
        None => Manifest::find(context)?,
    };
    manifest.plans(target, context)
}

impl Php {
    fn new() -> Result<Self> {
        let has_basedir = ini::text("open_basedir").is_some_and(|it| !it.is_empty());
        let can_start = call_function("function_exists", &["proc_open".into()])?.is_truthy();
        Ok(Self {
            warnings: RefCell::default(),
            objection_to_programs: match (has_basedir, can_start) {
                (true, _) => Some("open_basedir, which it would escape, is set"),
                (_, false) => Some("proc_open() is disabled"),
                _ => None,
            },
        })
    }

    fn finish<T>(&self, step: pharox_build::Result<T>) -> Result<T> {
        for warning in self.warnings.take() {
            runtime::warn(&warning);
            Throw::check()?;
        }
        step.map_err(|error| phar_exception(error.to_string()))
    }
}

impl Host for Php {
    fn warn(&self, message: &str) {
        self.warnings.borrow_mut().push(message.to_owned());
    }

    fn check_path(&self, path: &Path) -> pharox_build::Result<()> {
        match filename::basedir_allows(path, false) {
            true => Ok(()),
            false => Err(Error::new(format!(
                "open_basedir does not allow \"{}\"",
                path.display()
            ))),
        }
    }

    fn check_program(&self, program: &Path) -> pharox_build::Result<()> {
        self.objection_to_programs.map_or(Ok(()), |objection| {
            Err(Error::new(format!(
                "the build needs to run {}, but {objection}",
                program.display()
            ))
            .hint("build with the pharox command"))
        })
    }
}
