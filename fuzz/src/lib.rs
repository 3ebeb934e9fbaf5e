//! What the archive targets do with whatever parses.

use pharox_core::{Archive, GlobOptions, Options, Trust};

/// Larger contents are legal but slow, and take the same code as the tests' large entries.
const MAX_TOTAL: u64 = 4 << 20;

pub fn exercise(bytes: Vec<u8>) {
    let options = Options {
        threads: 1,
        ..Options::default()
    };
    let _ = Archive::from_bytes(bytes.clone(), Trust::Verify, &options);
    let Ok(mut archive) = Archive::from_bytes(bytes, Trust::Skip, &options) else {
        return;
    };
    archive.has_object_metadata();
    archive.entries.glob(b"*/*", GlobOptions::default());
    let sizes = archive
        .entries
        .iter()
        .map(|(_, entry)| entry.content.size());
    if sizes.fold(0, u64::saturating_add) > MAX_TOTAL {
        return;
    }
    let Ok(before) = contents(&archive) else {
        return;
    };

    let scratch = tempfile::tempdir().expect("a scratch directory");
    let _ = archive.extract(&scratch.path().join("out"), true, &options, |_| true);
    assert_eq!(
        scratch.path().read_dir().expect("a listing").count(),
        1,
        "extraction left its destination"
    );

    let path = scratch.path().join("copy");
    archive.signer = None;
    if archive.commit(&path, &options).is_ok() {
        let copy =
            Archive::open(&path, Trust::Verify, &options).expect("what was written to read back");
        assert_eq!(contents(&copy).expect("readable contents"), before);
    }
}

fn contents(archive: &Archive) -> pharox_core::Result<Vec<(Vec<u8>, Vec<u8>)>> {
    let visible = archive
        .entries
        .iter()
        .filter(|(name, _)| !pharox_core::magic::is_reserved(name));
    visible
        .map(|(name, entry)| Ok((name.to_vec(), entry.content.to_vec(name)?)))
        .collect()
}
