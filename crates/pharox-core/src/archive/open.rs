use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::archive::compression::whole;
use crate::archive::format;
use crate::archive::format::tar::Ending;
use crate::archive::verifying::{read_and_verify, verify};
use crate::archive::{
    Archive, Compression, Error, FileId, Options, Result, SignatureFault, Signer, Span, TarFault,
    name,
};
use crate::os::{self, open_regular_file};

const MAX_PUBLIC_KEY: u64 = 1 << 20;

/// What opening an archive asks of its signature.
#[derive(Debug, Clone, Copy)]
pub enum Trust<'a> {
    /// Verify the signature if there is one, with `<archive>.pubkey` if that exists.
    Verify,
    /// The same, and refuse an executable archive that has none.
    Require,
    /// Accept only a signature made with the private half of this PEM key.
    Key(&'a [u8]),
    /// Read without verifying, to inspect an archive.
    Skip,
}

impl Archive {
    /// Opens a file of any format, told by its content.
    pub fn open(path: &Path, trust: Trust, options: &Options) -> Result<Self> {
        let file = open_regular_file(path).map_err(Error::file("read", path))?;
        let id = FileId::of(&file.metadata()?);
        let public_key = match trust {
            Trust::Verify | Trust::Require => read_public_key(&Self::public_key_path(path))?,
            Trust::Key(_) | Trust::Skip => None,
        };
        let bytes = Span::of_shared_file(Arc::new(file), path, id);
        let file_name = os::bytes_of(path.file_name().unwrap_or_default());
        let is_named_phar = name::extensions(file_name).any(|it| it == b"phar");
        let archive = Self::read(&bytes, trust, public_key.as_deref(), is_named_phar, options);
        bytes.check_unchanged()?;
        Ok(Self {
            origin: Some(id),
            ..archive?
        })
    }

    /// Reads an archive held in memory.
    pub fn from_bytes(bytes: Vec<u8>, trust: Trust, options: &Options) -> Result<Self> {
        Self::read(&bytes.into(), trust, None, false, options)
    }

    pub fn public_key_path(archive: &Path) -> PathBuf {
        let mut path = archive.as_os_str().to_owned();
        path.push(".pubkey");
        path.into()
    }

    pub(crate) fn read(
        file: &Span,
        trust: Trust,
        key_beside: Option<&[u8]>,
        is_meant_to_run: bool,
        options: &Options,
    ) -> Result<Self> {
        let compression = format::compression_of(file)?;
        let (plain, parsed) = match compression {
            Compression::None => (file.clone(), None),
            _ => whole::unpack(compression, file, options, |it| format::follow(it, options))?,
        };
        let parse = || format::read(&plain, file.len(), options);
        let key = match trust {
            Trust::Key(key) => Some(key),
            _ => key_beside,
        };
        let (mut archive, verdict) = match (trust, parsed) {
            (Trust::Skip, parsed) => (parsed.map_or_else(parse, Ok)?.archive, Ok(())),
            (_, Some(parsed)) => verify(parsed, key, options),
            (_, None) => read_and_verify(&plain, parse, key, options)?,
        };
        // The signature comes last, so a cut between two members would leave a sound, unsigned tar.
        let should_be_signed = is_meant_to_run || archive.is_executable() || key_beside.is_some();
        if archive.ending == Ending::Open && should_be_signed && archive.signature.is_none() {
            return Err(TarFault::Truncated.into());
        }
        archive.compression = compression;
        archive.check_portable()?;
        archive.signer = archive
            .signature()
            .map(|signature| Signer::keyless(signature.algorithm));

        let needs_signature = match trust {
            Trust::Key(_) => true,
            Trust::Require => archive.is_executable(),
            Trust::Verify | Trust::Skip => false,
        };
        if needs_signature && archive.signature.is_none() {
            return Err(Error::Signature(archive.format, SignatureFault::Missing));
        }
        verdict.map(|()| archive)
    }
}

/// Whether the file starts like a tar, a zip or a compressed stream, be it sound or not.
pub fn is_container(path: &Path) -> bool {
    let mut head = Vec::new();
    let is_read = open_regular_file(path)
        .and_then(|file| file.take(1024).read_to_end(&mut head))
        .is_ok();
    is_read
        && (format::has_container_magic(&head)
            || !matches!(whole::detect(&head), Ok(Compression::None)))
}

pub(crate) fn read_public_key(path: &Path) -> Result<Option<Vec<u8>>> {
    let mut pem = Vec::new();
    match open_regular_file(path).and_then(|file| file.take(MAX_PUBLIC_KEY).read_to_end(&mut pem)) {
        Ok(_) => Ok(Some(pem)),
        Err(error)
            if matches!(
                error.kind(),
                io::ErrorKind::NotFound | io::ErrorKind::InvalidFilename
            ) =>
        {
            Ok(None)
        }
        Err(error) => Err(Error::file("read", path)(error)),
    }
}
