//! `Pharox\Updater`: a phar replaces itself with a verified download.

use std::io::{self, Read};
use std::path::PathBuf;

use pharox_core::name::lossy;
use pharox_core::{Error, os, update};
use pharox_zend::state::{self, State};
use pharox_zend::{Call, ClassSpec, Function, PhpStream, Result, Throw, Value, runtime};

use crate::messages::phar_exception;
use crate::registry;
use crate::settings;

struct Updater(PathBuf);

impl State for Updater {}

pub(super) fn register() {
    let methods = [
        Function::new("__construct(?string $filename = null)", construct),
        Function::new("update(string $url, ?string $sha256 = null): bool", install),
        Function::new("rollback(): void", roll_back),
        Function::new("getBackupPath(): string", |call: &Call| {
            Ok(Value::from(os::bytes_of(&update::backup_path(&path(
                call,
            )?))))
        }),
    ];
    ClassSpec::plain("Pharox\\Updater", &methods)
        .register_with_state()
        .make_final();
}

fn path(call: &Call) -> Result<PathBuf> {
    Ok(state::of::<Updater>(&call.this())?.0.clone())
}

fn construct(call: &Call) -> Result<()> {
    let given = match call.optional_path(0)? {
        Some(given) => given.to_vec(),
        None => {
            let running = super::archive::running_path().or_else(|| {
                Some(
                    super::archive::running_stub(&runtime::executing_file())?
                        .path()
                        .to_owned(),
                )
            });
            os::bytes_of(&running.ok_or_else(|| {
                phar_exception("This code is not in a phar, so the archive to update must be named")
            })?)
            .to_vec()
        }
    };
    let path = registry::resolve_existing(&given)?;
    state::attach(&call.this(), Updater(path));
    Ok(())
}

/// Opens on the first read, so that nothing is fetched for an update that cannot be made.
struct Download<'a> {
    url: &'a [u8],
    stream: Option<PhpStream>,
}

impl Read for Download<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.stream.is_none() {
            self.stream = PhpStream::open(self.url, true);
        }
        self.stream
            .as_mut()
            .ok_or_else(|| {
                io::Error::other(format!(
                    "\"{}\" could not be opened",
                    without_password(self.url)
                ))
            })?
            .read(buffer)
    }
}

fn without_password(url: &[u8]) -> String {
    let url = lossy(url);
    match url.split_once("://").and_then(|(scheme, rest)| {
        Some((
            scheme,
            rest.split_once('@')
                .filter(|(user, _)| !user.contains('/'))?
                .1,
        ))
    }) {
        Some((scheme, rest)) => format!("{scheme}://...@{rest}"),
        None => url,
    }
}

fn finish<T>(verb: &str, path: &std::path::Path, outcome: Result<T, Error>) -> Result<T> {
    runtime::forget_paths();
    Throw::check()?;
    outcome
        .map_err(|error| phar_exception(format!("Cannot {verb} \"{}\": {error}", path.display())))
}

/// The backup has a name of its own, which may be a link that leads elsewhere.
fn check_backup(path: &std::path::Path) -> Result<()> {
    let backup = update::backup_path(path);
    registry::resolve_path(os::bytes_of(&backup))
        .map(drop)
        .map_err(|error| phar_exception(error.describe(&backup)))
}

fn install(call: &Call) -> Result<bool> {
    let (path, url, sha256) = (path(call)?, call.path(0)?, call.bytes(1));
    if sha256.is_some_and(|hash| hash.len() != 64 || !hash.iter().all(u8::is_ascii_hexdigit)) {
        return Err(call.value_error(1, "must be 64 hexadecimal digits"));
    }
    check_backup(&path)?;
    let outcome = update::install(
        &path,
        &mut Download { url, stream: None },
        sha256.map(lossy).as_deref(),
        &settings::options(),
    );
    finish("update", &path, outcome)
}

fn roll_back(call: &Call) -> Result<()> {
    let path = path(call)?;
    check_backup(&path)?;
    finish(
        "roll back",
        &path,
        update::roll_back(&path, &settings::options()),
    )
}
