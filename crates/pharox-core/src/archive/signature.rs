use std::fmt;

use openssl::hash::MessageDigest;
use openssl::pkey::{PKey, Private, Public};
use sha2::Digest;

use crate::archive::storage::read_ahead;
use crate::archive::{Error, Format, Options, Result, Span};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(u32)]
pub enum Algorithm {
    Md5 = 0x01,
    Sha1 = 0x02,
    Sha256 = 0x03,
    Sha512 = 0x04,
    OpenSsl = 0x10,
    OpenSslSha256 = 0x11,
    OpenSslSha512 = 0x12,
}

impl Algorithm {
    pub const ALL: [Self; 7] = [
        Self::Md5,
        Self::Sha1,
        Self::Sha256,
        Self::Sha512,
        Self::OpenSsl,
        Self::OpenSslSha256,
        Self::OpenSslSha512,
    ];

    /// From the number that archives store and PHP's constants have.
    pub fn from_code(code: u32) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|algorithm| *algorithm as u32 == code)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Md5 => "MD5",
            Self::Sha1 => "SHA-1",
            Self::Sha256 => "SHA-256",
            Self::Sha512 => "SHA-512",
            Self::OpenSsl => "OpenSSL",
            Self::OpenSslSha256 => "OpenSSL_SHA256",
            Self::OpenSslSha512 => "OpenSSL_SHA512",
        }
    }

    pub fn needs_key(self) -> bool {
        self.hash_len().is_none()
    }

    pub(crate) fn hash_len(self) -> Option<u64> {
        match self {
            Self::Md5 => Some(16),
            Self::Sha1 => Some(20),
            Self::Sha256 => Some(32),
            Self::Sha512 => Some(64),
            _ => None,
        }
    }

    fn key_digest(self) -> MessageDigest {
        match self {
            Self::OpenSslSha256 => MessageDigest::sha256(),
            Self::OpenSslSha512 => MessageDigest::sha512(),
            _ => MessageDigest::sha1(),
        }
    }

    pub(crate) fn hash(self, feed: impl FnOnce(Sink) -> Result<()>) -> Result<Vec<u8>> {
        fn run<D: Digest>(feed: impl FnOnce(Sink) -> Result<()>) -> Result<Vec<u8>> {
            let mut digest = D::new();
            feed(&mut |bytes| digest.update(bytes))?;
            Ok(digest.finalize().to_vec())
        }
        match self {
            Self::Md5 => run::<md5::Md5>(feed),
            Self::Sha1 | Self::OpenSsl => run::<sha1::Sha1>(feed),
            Self::Sha256 | Self::OpenSslSha256 => run::<sha2::Sha256>(feed),
            Self::Sha512 | Self::OpenSslSha512 => run::<sha2::Sha512>(feed),
        }
    }
}

/// Takes the signed bytes, a piece at a time.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(&[u8]);

/// A hash runs on one core, so for a large part another one does the reading.
pub(crate) fn feed(parts: &[Span], options: &Options, sink: Sink) -> Result<()> {
    const WORTH_A_THREAD: u64 = 4 << 20;
    parts.iter().try_for_each(|part| {
        if part.len() >= WORTH_A_THREAD && options.thread_count() > 1 {
            return read_ahead(part, || {}, &mut *sink);
        }
        part.for_each_chunk(|bytes| {
            sink(bytes);
            Ok(())
        })
    })
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum SignatureFault {
    #[error("signature is missing")]
    Missing,
    #[error("signature cannot be read")]
    Unreadable,
    #[error("broken or unsupported signature")]
    UnknownAlgorithm,
    #[error("broken signature")]
    HashMismatch(Algorithm),
    #[error("broken openssl signature")]
    KeyMismatch,
    #[error("openssl public key could not be read")]
    NoPublicKey,
    #[error("openssl signature could not be processed")]
    BadPublicKey,
    #[error("openssl public key found, but the signature does not use openssl")]
    NotKeySigned(Algorithm),
    #[error("unable to process private key")]
    BadPrivateKey,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Signature {
    pub algorithm: Algorithm,
    pub bytes: Vec<u8>,
}

impl Signature {
    pub fn to_hex(&self) -> String {
        self.bytes
            .iter()
            .map(|byte| format!("{byte:02X}"))
            .collect()
    }

    /// With a public key, only a signature made with its private half passes: anyone can
    /// replace a key signature by a plain hash.
    pub(crate) fn verify(
        &self,
        format: Format,
        public_key: Option<&[u8]>,
        feed: impl FnOnce(Sink) -> Result<()>,
    ) -> Result<()> {
        let fail = |fault| Error::Signature(format, fault);
        let algorithm = self.algorithm;
        match (algorithm.needs_key(), public_key) {
            (false, Some(_)) => Err(fail(SignatureFault::NotKeySigned(algorithm))),
            (false, None) => match algorithm.hash(feed)? == self.bytes {
                true => Ok(()),
                false => Err(fail(SignatureFault::HashMismatch(algorithm))),
            },
            (true, None) => Err(fail(SignatureFault::NoPublicKey)),
            (true, Some(pem)) => {
                let bad_key = |_| fail(SignatureFault::BadPublicKey);
                let key = read_public_key(pem).map_err(bad_key)?;
                let mut verifier =
                    openssl::sign::Verifier::new(algorithm.key_digest(), &key).map_err(bad_key)?;
                let mut was_fed = true;
                feed(&mut |bytes| was_fed &= verifier.update(bytes).is_ok())?;
                match verifier.verify(&self.bytes) {
                    Ok(true) if was_fed => Ok(()),
                    _ => Err(fail(SignatureFault::KeyMismatch)),
                }
            }
        }
    }
}

/// Without a callback, OpenSSL would ask for a passphrase on the terminal.
fn read_public_key(pem: &[u8]) -> Result<PKey<Public>, openssl::error::ErrorStack> {
    PKey::public_key_from_pem_callback(pem, |_| Ok(0))
        .or_else(|_| openssl::x509::X509::from_pem(pem)?.public_key())
}

/// An algorithm, with the private key if it needs one.
#[derive(Clone)]
pub struct Signer {
    algorithm: Algorithm,
    key: Option<PKey<Private>>,
}

impl fmt::Debug for Signer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Signer").field(&self.algorithm).finish()
    }
}

impl Default for Signer {
    fn default() -> Self {
        Self::keyless(Algorithm::Sha256)
    }
}

impl Signer {
    /// For an algorithm that needs a key, signing then fails rather than fall back to a hash.
    pub fn keyless(algorithm: Algorithm) -> Self {
        Self {
            algorithm,
            key: None,
        }
    }

    pub fn with_key(
        algorithm: Algorithm,
        pem: &[u8],
        passphrase: &[u8],
    ) -> Result<Self, SignatureFault> {
        let key = PKey::private_key_from_pem_callback(pem, |buffer| {
            let len = passphrase.len().min(buffer.len());
            buffer[..len].copy_from_slice(&passphrase[..len]);
            Ok(len)
        });
        Ok(Self {
            algorithm,
            key: Some(key.map_err(|_| SignatureFault::BadPrivateKey)?),
        })
    }

    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    pub fn can_sign(&self) -> bool {
        self.key.is_some() || !self.algorithm.needs_key()
    }

    /// The PEM text for `<archive>.pubkey`.
    pub fn public_key(&self) -> Option<Vec<u8>> {
        self.key.as_ref()?.public_key_to_pem().ok()
    }

    pub(crate) fn sign(
        &self,
        format: Format,
        signed: &[Span],
        options: &Options,
    ) -> Result<Signature> {
        let algorithm = self.algorithm;
        if !algorithm.needs_key() {
            return Ok(Signature {
                algorithm,
                bytes: algorithm.hash(|sink| feed(signed, options, sink))?,
            });
        }
        let bad_key = || Error::Signature(format, SignatureFault::BadPrivateKey);
        let key = self.key.as_ref().ok_or_else(bad_key)?;
        let mut signer =
            openssl::sign::Signer::new(algorithm.key_digest(), key).map_err(|_| bad_key())?;
        let mut was_fed = true;
        feed(signed, options, &mut |bytes| {
            was_fed &= signer.update(bytes).is_ok()
        })?;
        let bytes = signer
            .sign_to_vec()
            .ok()
            .filter(|_| was_fed)
            .ok_or_else(bad_key)?;
        Ok(Signature { algorithm, bytes })
    }
}
