//! Rules about which archives may be opened. A script can add rules but never remove one.

mod rule;

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use pharox_core::name::lossy;
use pharox_core::os;
use pharox_zend::{Result, Scoped, Value, ini};

use crate::settings;

pub use rule::Rule;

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

/// Judges an archive that has been read. `has_objects` tells whether its metadata holds any.
pub fn check_archive(
    archive: &Path,
    has_objects: &dyn Fn() -> bool,
) -> std::result::Result<(), String> {
    refusal(
        archive.display(),
        first_objection(|rule| rule.objection_to_archive(archive, has_objects)),
    )
}

/// A number that moves whenever a rule may have changed, within a request.
pub fn revision() -> u64 {
    ini::revision() + ENFORCED.with_borrow(Vec::len) as u64
}

/// Whether an archive that passed will pass until the [`revision`] moves. A callback is asked every
/// time, and a relative directory moves with the working directory.
pub fn has_lasting_verdicts() -> bool {
    !has_callbacks()
        && ini::with(settings::POLICY_DIRECTORIES, settings::are_absolute) != Some(false)
}

pub fn has_callbacks() -> bool {
    ENFORCED.with_borrow(|rules| rules.iter().any(|it| matches!(it, Rule::Callback(_))))
}

pub fn enforce(rules: impl IntoIterator<Item = Rule>) {
    ENFORCED.with_borrow_mut(|enforced| enforced.extend(rules));
}

/// Asks the enforced callbacks about one operation, named as the methods of a userland wrapper are.
pub fn check_operation(
    url: &[u8],
    command: &'static str,
    archive: impl FnOnce() -> Option<PathBuf>,
) -> Result<std::result::Result<(), String>> {
    let callbacks: Vec<_> =
        ENFORCED.with_borrow(|rules| rules.iter().filter_map(Rule::callback).collect());
    if callbacks.is_empty() {
        return Ok(Ok(()));
    }
    let (question, asking) = ((url.to_vec(), command), ASKING.with(Scoped::enclosing));
    if asking.contains(&question) {
        return Ok(Ok(()));
    }
    if asking.len() >= MAX_NESTING {
        return Ok(refusal(
            lossy(url),
            Some("its callbacks keep opening archives".into()),
        ));
    }
    let answer = Scoped::during(&ASKING, question, || {
        callbacks_allow(&callbacks, url, command.as_bytes(), archive())
    });
    Ok(refusal(
        lossy(url),
        (!answer?).then(|| format!("its callback did not allow {command}")),
    ))
}

pub fn callbacks_allow(
    callbacks: &[Value],
    url: &[u8],
    command: &[u8],
    archive: Option<PathBuf>,
) -> Result<bool> {
    let arguments = [
        url.into(),
        command.into(),
        archive.as_deref().map(os::bytes_of).into(),
    ];
    for callback in callbacks {
        if callback.call(&arguments)?.as_bool() != Some(true) {
            return Ok(false);
        }
    }
    Ok(true)
}
