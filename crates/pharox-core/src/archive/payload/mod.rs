//! Turns entries into the bytes an archive stores: read, checked and compressed on all cores,
//! then handed to a format's writer in order.

mod batch;
mod item;

pub(crate) use item::{Item, Payload, Sizes};

use self::batch::{Batch, Worker};
use crate::archive::storage::Output;
use crate::archive::{Options, Result, Span};
use crate::workers;

/// Calls `write` with each item's payload, in order.
pub(crate) fn for_each(
    items: &[Item],
    options: &Options,
    mut write: impl FnMut(&Item, Payload) -> Result<()>,
) -> Result<()> {
    for_each_batch(items, options, |batch| {
        batch.payloads(options).try_for_each(|payload| {
            let payload = payload?;
            write(payload.item, payload)
        })
    })
}

/// Writes the payloads with nothing between them, and so a batch at a time. `check` sees each
/// item's size before it is written, and where it ends.
pub(crate) fn write_joined(
    items: &[Item],
    options: &Options,
    out: &mut Output,
    check: impl Fn(&Item, u64) -> Result<()>,
) -> Result<Vec<Sizes>> {
    let mut sizes = Vec::with_capacity(items.len());
    for_each_batch(items, options, |batch| {
        if batch.prepared.iter().any(Option::is_none) {
            return batch.payloads(options).try_for_each(|payload| {
                let payload = payload?;
                check(payload.item, payload.size())?;
                sizes.push(payload.write(out)?);
                check(payload.item, out.position())
            });
        }
        for (item, ready) in batch.items.iter().zip(batch.prepared.iter().flatten()) {
            check(item, ready.size)?;
            check(item, out.position() + ready.range.end as u64)?;
            sizes.push(Sizes {
                stored: ready.range.len() as u64,
                plain: ready.size,
                crc: ready.crc,
            });
        }
        Ok(out.write(&batch.bytes)?)
    })?;
    Ok(sizes)
}

fn for_each_batch(
    items: &[Item],
    options: &Options,
    mut write: impl FnMut(&Batch) -> Result<()>,
) -> Result<()> {
    workers::ordered(
        options.thread_count(),
        &workers::batches(items, |item| item.content.size()),
        |worker: &mut Worker, items| worker.prepare_batch(items),
        |_, batch| write(&batch),
    )?;
    check_sources_unchanged(items)
}

/// Bytes copied as stored were not checked, so their files must not have changed meanwhile.
fn check_sources_unchanged(items: &[Item]) -> Result<()> {
    let unchecked = items
        .iter()
        .filter(|item| item.reusable().is_some() || item.content.declared_crc().is_none());
    let mut spans: Vec<&Span> = unchecked.filter_map(|item| item.content.span()).collect();
    spans.dedup_by(|a, b| a.shares_backing_with(b));
    spans.into_iter().try_for_each(Span::check_unchanged)
}
