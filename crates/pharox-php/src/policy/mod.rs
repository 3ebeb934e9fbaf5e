//! Rules about which archives may be opened. A script can add rules but never remove one.

mod class;
mod rule;

use std::cell::RefCell;
use std::path::Path;

use pharox_core::name::lossy;

pub use class::register;
use rule::Rule;

use crate::registry::{self, Handle, LocateError};
use crate::settings;
use crate::zend::{Result, Scoped, Value};

/// Callbacks may use archives themselves, but not without end.
const MAX_NESTING: usize = 16;

thread_local! {
    static ENFORCED: RefCell<Vec<Rule>> = RefCell::default();
    /// The questions that callbacks are answering right now.
    static ASKING: Scoped<(Vec<u8>, &'static str)> = Scoped::default();
}

/// By now the engine has freed the callbacks.
pub fn reset() {
    ENFORCED.take().into_iter().for_each(Rule::abandon);
    ASKING.with(Scoped::reset);
}

fn first_objection(objection: impl Fn(&Rule) -> Option<String>) -> Option<String> {
    let configured = Rule::configured().iter().find_map(&objection);
    configured.or_else(|| ENFORCED.with_borrow(|rules| rules.iter().find_map(objection)))
}

fn refusal(
    subject: impl std::fmt::Display,
    objection: Option<String>,
) -> std::result::Result<(), String> {
    objection.map_or(Ok(()), |reason| {
        Err(format!(
            "phar error: the policy refuses \"{subject}\": {reason}"
        ))
    })
}

/// Judges a real path, before the file is read.
pub fn check_path(archive: &Path) -> std::result::Result<(), String> {
    refusal(
        archive.display(),
        first_objection(|rule| rule.objection_to_path(archive)),
    )
}

pub fn check_archive(handle: &Handle) -> std::result::Result<(), String> {
    refusal(
        handle.path.display(),
        first_objection(|rule| rule.objection_to_archive(handle)),
    )
}

/// Asks the enforced callbacks about one operation, named as the methods of a userland wrapper are.
pub fn check_operation(
    url: &[u8],
    command: &'static str,
) -> Result<std::result::Result<(), String>> {
    let callbacks: Vec<_> =
        ENFORCED.with_borrow(|rules| rules.iter().filter_map(Rule::callback).collect());
    let (question, asking) = ((url.to_vec(), command), ASKING.with(Scoped::enclosing));
    if callbacks.is_empty() || asking.contains(&question) {
        return Ok(Ok(()));
    }
    if asking.len() >= MAX_NESTING {
        return Ok(refusal(
            lossy(url),
            Some("its callbacks keep opening archives".into()),
        ));
    }
    let answer = Scoped::during(&ASKING, question, || {
        callbacks_allow(&callbacks, url, command.as_bytes())
    });
    Ok(refusal(
        lossy(url),
        (!answer?).then(|| format!("its callback did not allow {command}")),
    ))
}

fn callbacks_allow(callbacks: &[Value], url: &[u8], command: &[u8]) -> Result<bool> {
    let archive = match registry::locate(url, None) {
        Ok(location) => Some(location.handle.path.clone()),
        Err(LocateError::Absent { path, .. } | LocateError::Load(path, _)) => Some(path),
        Err(LocateError::NoArchive) => None,
    };
    let arguments = [
        url.into(),
        command.into(),
        archive.as_deref().map(crate::filename::bytes).into(),
    ];
    for callback in callbacks {
        if callback.call(&arguments)?.as_bool() != Some(true) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether a new list of directories allows nothing that the current one does not.
pub fn narrows_directories(current: &[u8], wanted: &[u8]) -> bool {
    let (current, wanted) = (
        rule::real_directories(&settings::split_paths(current)),
        settings::split_paths(wanted),
    );
    // A relative one would move with the working directory.
    let is_inside = |path: &Path| current.iter().any(|allowed| path.starts_with(allowed));
    let are_inside = || {
        wanted.iter().all(|path| {
            path.starts_with(b"/")
                && crate::filename::to_path(path)
                    .canonicalize()
                    .is_ok_and(|real| is_inside(&real))
        })
    };
    current.is_empty() || (!wanted.is_empty() && are_inside())
}
