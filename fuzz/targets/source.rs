#![no_main]

use pharox_core::{source, stub};

libfuzzer_sys::fuzz_target!(|code: &[u8]| {
    let mut end = 0;
    for token in source::tokens(code) {
        assert!(
            token.range.start == end && !token.range.is_empty(),
            "tokens leave a gap or overlap"
        );
        end = token.range.end;
    }
    assert_eq!(end, code.len());
    source::declarations(source::tokens(code));
    stub::mapped_alias(code);
});
