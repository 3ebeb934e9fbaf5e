use std::io::Write;
use std::path::{Path, PathBuf};

use pharox_core::{Archive, Signer, os};
use tempfile::NamedTempFile;

use crate::{Context, Error, Plan, Result};

const PASSPHRASE_VARIABLE: &str = "PHAROX_KEY_PASSPHRASE";

pub fn signer(plan: &Plan, context: &Context) -> Result<Signer> {
    let Some(key) = &plan.key else {
        return Ok(Signer::keyless(plan.algorithm));
    };
    let pem = context.read(&key.path)?;
    let is_encrypted = memchr::memmem::find(&pem, b"ENCRYPTED").is_some();
    let passphrase = (key.passphrase.clone())
        .or_else(|| os::environment::text(PASSPHRASE_VARIABLE))
        .or_else(|| is_encrypted.then(|| context.host.ask_passphrase(&key.path))?);
    let given = passphrase.as_deref().unwrap_or_default();
    Signer::with_key(plan.algorithm, &pem, given.as_bytes()).map_err(|_| {
        let (problem, hint) = match (is_encrypted, &passphrase) {
            (false, _) => (
                "is not a PEM private key",
                "make one with: openssl genrsa".into(),
            ),
            (true, None) => (
                "is encrypted",
                format!("set {PASSPHRASE_VARIABLE} or \"key-pass\""),
            ),
            (true, Some(_)) => (
                "does not open with this passphrase",
                "check the passphrase".into(),
            ),
        };
        Error::new(format!("the key \"{}\" {problem}", key.path.display())).hint(hint)
    })
}

/// `<phar>.pubkey`, written ahead so that only a rename is left once the phar is in place.
pub struct PublicKeyFile {
    path: PathBuf,
    staged: Option<NamedTempFile>,
}

impl PublicKeyFile {
    pub fn prepare(signer: &Signer, phar: &Path, context: &Context) -> Result<Self> {
        let path = Archive::public_key_path(phar);
        let Some(pem) = signer.public_key() else {
            return Ok(Self { path, staged: None });
        };
        context.host.check_path(&path)?;
        let stage = || {
            let mut file = NamedTempFile::new_in(path.parent().unwrap_or(Path::new(".")))?;
            file.write_all(&pem)?;
            os::set_mode(file.path(), 0o644)?;
            file.as_file().sync_all()?;
            Ok(file)
        };
        let staged = Some(stage().map_err(Error::file("write", &path))?);
        Ok(Self { path, staged })
    }

    pub fn publish(self, context: &Context) -> Result<()> {
        let Self { path, staged } = self;
        match staged {
            Some(file) => {
                let renamed = file.persist(&path);
                renamed.map_err(|failure| Error::file("write", &path)(failure.error))?;
            }
            None if path.exists() => context.host.warn(&format!(
                "the phar is not signed with a key, so Pharox refuses it while \"{}\" is beside it",
                path.display()
            )),
            None => {}
        }
        Ok(())
    }
}
