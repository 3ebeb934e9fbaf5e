//! Replacing an executable archive with a verified download.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::archive::signature::feed;
use crate::archive::storage::{Buffer, CHUNK, Output, Staged};
use crate::archive::{Algorithm, Archive, Error, Options, Result, Signature, Span, Trust, open};
use crate::os;

#[derive(Debug, thiserror::Error)]
pub enum UpdateFault {
    #[error(
        "there is no public key beside the archive and no SHA-256 was given, so nothing can vouch for an update"
    )]
    NothingToVerifyWith,
    #[error("the download has the SHA-256 {0}, not the expected one")]
    HashMismatch(String),
    #[error("the download is not an executable archive")]
    NotExecutable,
}

/// `app.phar` is kept as `app-old.phar`.
pub fn backup_path(archive: &Path) -> PathBuf {
    let has_suffix = archive
        .extension()
        .is_some_and(|extension| extension == "phar");
    let mut name = if has_suffix {
        archive.file_stem()
    } else {
        archive.file_name()
    }
    .unwrap_or_default()
    .to_owned();
    name.push("-old.phar");
    archive.with_file_name(name)
}

/// Checks `download` against the installed public key and against `sha256`, whichever exist,
/// and puts it in place. Returns false, and changes nothing, if it is what is there already.
pub fn install(
    archive: &Path,
    download: &mut dyn Read,
    sha256: Option<&str>,
    options: &Options,
) -> Result<bool> {
    let key = open::read_public_key(&Archive::public_key_path(archive))?;
    if key.is_none() && sha256.is_none() {
        return Err(UpdateFault::NothingToVerifyWith.into());
    }
    let (staged, bytes) = stage(archive, download, options)?;
    let hash = hash_of(&bytes, options)?;
    if sha256.is_some_and(|expected| !expected.eq_ignore_ascii_case(&hash)) {
        return Err(UpdateFault::HashMismatch(hash).into());
    }
    check(&bytes, key.as_deref(), options)?;

    let mut old = File::open(archive).map_err(Error::file("read", archive))?;
    let (backup, old_bytes) = stage(&backup_path(archive), &mut old, options)?;
    if hash_of(&old_bytes, options)? == hash {
        return Ok(false);
    }
    os::copy_attributes(&old, &backup.file())?;
    backup.publish()?;
    staged.publish().map(|_| true)
}

/// Puts the backup back in place, and removes it.
pub fn roll_back(archive: &Path, options: &Options) -> Result<()> {
    let backup = backup_path(archive);
    let (staged, bytes) = stage(
        archive,
        &mut File::open(&backup).map_err(Error::file("read", &backup))?,
        options,
    )?;
    check(
        &bytes,
        open::read_public_key(&Archive::public_key_path(archive))?.as_deref(),
        options,
    )?;
    staged.publish()?;
    std::fs::remove_file(&backup).map_err(Error::file("remove", &backup))
}

fn stage(target: &Path, source: &mut dyn Read, options: &Options) -> Result<(Staged, Span)> {
    let staged = Staged::beside(target, options)?;
    let mut out = Output::new(staged.file());
    let mut buffer = Buffer::new(CHUNK);
    while let count @ 1.. = source.read(&mut buffer)? {
        out.write(&buffer[..count])?;
    }
    Ok((staged, out.written()?))
}

fn hash_of(bytes: &Span, options: &Options) -> Result<String> {
    let algorithm = Algorithm::Sha256;
    Ok(Signature {
        algorithm,
        bytes: algorithm.hash(|sink| feed(std::slice::from_ref(bytes), options, sink))?,
    }
    .to_hex()
    .to_lowercase())
}

fn check(bytes: &Span, key: Option<&[u8]>, options: &Options) -> Result<()> {
    let archive = Archive::read(
        bytes,
        key.map_or(Trust::Verify, Trust::Key),
        None,
        true,
        options,
    )?;
    archive
        .is_executable()
        .then_some(())
        .ok_or(UpdateFault::NotExecutable.into())
}
