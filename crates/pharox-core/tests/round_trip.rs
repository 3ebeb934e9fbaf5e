//! Seeded property tests: what is committed is what is read back, and damage never panics.

use std::collections::BTreeMap;

use pharox_core::{
    Algorithm, Archive, Compression, Content, Entry, Format, Kind, Options, Signer, Trust, name,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn config() -> ProptestConfig {
    ProptestConfig {
        cases: 96,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn compression() -> impl Strategy<Value = Compression> {
    prop::sample::select(&[Compression::None, Compression::Gzip, Compression::Bzip2][..])
}

fn entry_name() -> impl Strategy<Value = Vec<u8>> {
    let part = prop::collection::vec((1u8..).prop_filter("a slash", |&byte| byte != b'/'), 1..120);
    prop::collection::vec(part, 1..4)
        .prop_map(|parts| parts.join(&b'/'))
        .prop_filter("a dot", |joined| name::check(joined) == Ok(joined))
}

fn metadata() -> impl Strategy<Value = Option<pharox_core::Bytes>> {
    prop::option::of(prop::collection::vec(any::<u8>(), 1..40).prop_map(Into::into))
}

prop_compose! {
    fn entry()(
        bytes in prop::option::weighted(0.8, prop::collection::vec(0u8..4, 0..3000)),
        mode in 0u32..0o1000,
        modified in 0i64..=u32::MAX.into(),
        compression in compression(),
        metadata in metadata(),
    ) -> Entry {
        let kind = if bytes.is_some() { Kind::File } else { Kind::Directory };
        Entry { compression, metadata, ..Entry::new(kind, mode, modified, Content::from(bytes.unwrap_or_default())) }
    }
}

prop_compose! {
    fn archive()(
        format in prop::sample::select(&[Format::Phar, Format::Tar, Format::Zip][..]),
        whole in compression(),
        entries in prop::collection::btree_map(entry_name(), entry(), 0..8),
        alias in prop::option::of("[a-z.]{1,40}"),
        metadata in metadata(),
        hash in prop::sample::select(&Algorithm::ALL[..4]),
    ) -> Archive {
        let mut archive = Archive::new(format);
        archive.compression = if format == Format::Zip { Compression::None } else { whole };
        // Without a line end after the tag, the manifest's first byte could be taken for one.
        archive.stub = Some(b"<?php __HALT_COMPILER(); ?>"[..].into());
        archive.alias = alias.map(|alias| alias.into_bytes().into());
        archive.metadata = metadata;
        archive.signer = Some(Signer::keyless(hash));
        entries.into_iter().for_each(|(name, entry)| archive.entries.insert(name, entry));
        archive
    }
}

/// Everything that must survive, in a form that compares.
fn facts(archive: &Archive) -> pharox_core::Result<BTreeMap<Vec<u8>, String>> {
    let mut facts = BTreeMap::from([(
        Vec::new(),
        format!("{:?}", (&archive.stub, &archive.alias, &archive.metadata)),
    )]);
    for (name, entry) in archive.entries.iter() {
        let fact = (
            &entry.kind,
            entry.mode,
            entry.modified,
            &entry.metadata,
            entry.content.to_vec(name)?,
        );
        facts.insert(name.to_vec(), format!("{fact:?}"));
    }
    Ok(facts)
}

fn committed(archive: &mut Archive, options: &Options) -> Vec<u8> {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("archive");
    archive.commit(&path, options).unwrap();
    std::fs::read(path).unwrap()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_committed_archive_reads_back_whole(mut archive in archive()) {
        let (options, expected) = (Options::default(), facts(&archive).unwrap());
        let mut read = Archive::from_bytes(committed(&mut archive, &options), Trust::Require, &options).unwrap();
        prop_assert_eq!(&facts(&archive).unwrap(), &expected);
        prop_assert_eq!(&facts(&read).unwrap(), &expected);
        prop_assert_eq!((read.format, read.compression, read.signature()), (archive.format, archive.compression, archive.signature()));

        let rewritten = Archive::from_bytes(committed(&mut read, &options), Trust::Require, &options).unwrap();
        prop_assert_eq!(facts(&rewritten).unwrap(), expected);
    }

    #[test]
    fn conversion_keeps_every_entry(archive in archive(), format in prop::sample::select(&[Format::Phar, Format::Tar, Format::Zip][..])) {
        let options = Options::default();
        let mut copy = archive.converted(format, Compression::None, true, &options).unwrap();
        let read = Archive::from_bytes(committed(&mut copy, &options), Trust::Require, &options).unwrap();
        prop_assert!(facts(&read).unwrap().into_iter().skip(1).eq(facts(&archive).unwrap().into_iter().skip(1)));
    }

    #[test]
    fn a_damaged_signed_archive_is_refused_or_unchanged(mut archive in archive(), place: prop::sample::Index, flip in 1u8.., cut: bool) {
        let options = Options::default();
        let mut bytes = committed(&mut archive, &options);
        let at = place.index(bytes.len());
        if cut { bytes.truncate(at) } else { bytes[at] ^= flip }
        if let Ok(read) = Archive::from_bytes(bytes, Trust::Require, &options) && read.signature().is_some() {
            prop_assert_eq!(facts(&read).unwrap(), facts(&archive).unwrap());
        }
    }
}
