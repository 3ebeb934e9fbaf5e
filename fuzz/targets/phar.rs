#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pharox_fuzz::exercise(bytes.to_vec()));
