#![no_main]

use pharox_core::{Archive, Options, Trust};

// A tar in zstd or xz. Only with several threads are xz's blocks found through its index.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let count = |threads| {
        let options = Options {
            threads,
            ..Options::default()
        };
        let archive = Archive::from_bytes(bytes.to_vec(), Trust::Skip, &options);
        archive.ok().map(|it| it.entries.len())
    };
    assert_eq!(
        count(1),
        count(2),
        "the number of threads changed what was read"
    );
    pharox_fuzz::exercise(bytes.to_vec());
});
