//! Reads an archive and checks its signature, side by side where the format allows.

use std::thread;

use crate::archive::format::{Parsed, phar};
use crate::archive::{Archive, Format, Options, Result, Span};
use crate::workers;

/// Less than this is hashed before a thread has started.
const WORTH_A_THREAD: u64 = 256 << 10;

/// Also returns the verdict on its signature, which is good if it has none.
pub(super) fn read_and_verify(
    file: &Span,
    parse: impl FnOnce() -> Result<Parsed>,
    public_key: Option<&[u8]>,
    options: &Options,
) -> Result<(Archive, Result<()>)> {
    // A phar's last bytes say what is signed, so its hash need not wait for the entries.
    let expected = (file.len() >= WORTH_A_THREAD && options.thread_count() > 1)
        .then(|| phar::read_signature(file).ok())
        .flatten();
    let mut early_verdict = None;
    let Parsed { archive, signed } = thread::scope(|scope| {
        if let Some((signature, body)) = &expected {
            let (verdict, body) = (&mut early_verdict, std::slice::from_ref(body));
            workers::spawn(scope, move || {
                *verdict = Some(signature.verify(Format::Phar, body, public_key, options));
            });
        }
        parse()
    })?;
    let Some(signature) = archive.signature() else {
        return Ok((archive, Ok(())));
    };
    let was_expected = expected.is_some_and(|(expected, body)| {
        archive.format == Format::Phar
            && expected == *signature
            && matches!(&signed[..], [only] if only.is_same_as(&body))
    });
    let verdict = early_verdict
        .filter(|_| was_expected)
        .unwrap_or_else(|| signature.verify(archive.format, &signed, public_key, options));
    Ok((archive, verdict))
}
