//! Reads an archive and checks its signature, side by side where the format allows.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::archive::format::{Parsed, phar};
use crate::archive::signature::{Sink, feed};
use crate::archive::storage::read_ahead;
use crate::archive::{Archive, Format, Options, Result, Span};

/// Less than this is hashed before a thread has started.
const WORTH_A_THREAD: u64 = 512 << 10;

/// Also returns the verdict on its signature, which is good if it has none.
pub(super) fn read_and_verify(
    file: &Span,
    parse: impl Fn() -> Result<Parsed> + Sync,
    public_key: Option<&[u8]>,
    options: &Options,
) -> Result<(Archive, Result<()>)> {
    // A phar's last bytes say what is signed, so its hash need not wait for the entries.
    let expected = (file.len() >= WORTH_A_THREAD && options.thread_count() > 1)
        .then(|| phar::read_signature(file).ok())
        .flatten();
    let parsed = OnceLock::new();
    let early_verdict = expected.as_ref().map(|(signature, body)| {
        let feed = |sink: Sink| feed_while_parsing(body, sink, || parsed.get_or_init(&parse));
        signature.verify(Format::Phar, public_key, feed)
    });
    let parsed = parsed.into_inner().unwrap_or_else(parse)?;
    let was_expected = expected.is_some_and(|(signature, body)| {
        parsed.archive.format == Format::Phar
            && parsed.archive.signature() == Some(&signature)
            && matches!(&parsed.signed[..], [only] if only.is_same_as(&body))
    });
    Ok(match early_verdict.filter(|_| was_expected) {
        Some(verdict) => (parsed.archive, verdict),
        None => verify(parsed, public_key, options),
    })
}

pub(super) fn verify(
    Parsed { archive, signed }: Parsed,
    public_key: Option<&[u8]>,
    options: &Options,
) -> (Archive, Result<()>) {
    let verdict = archive.signature().map_or(Ok(()), |signature| {
        signature.verify(archive.format, public_key, |sink| {
            feed(&signed, options, sink)
        })
    });
    (archive, verdict)
}

/// The hash is the longer job, so it stays on this thread and starts at once.
fn feed_while_parsing<'a>(
    body: &Span,
    sink: Sink,
    parse: impl FnOnce() -> &'a Result<Parsed> + Send,
) -> Result<()> {
    let fed = AtomicU64::new(0);
    let errand = || {
        // Sorting takes less time than parsing, and most programs come to ask about a directory.
        if let Ok(parsed) = parse()
            && fed.load(Relaxed) < body.len() / 2
        {
            parsed.archive.entries.prepare_directories();
        }
    };
    read_ahead(body, errand, |bytes| {
        sink(bytes);
        fed.fetch_add(bytes.len() as u64, Relaxed);
    })
}
