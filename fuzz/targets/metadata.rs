#![no_main]

use pharox_core::serialized::holds_objects;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    holds_objects(bytes);
    // Inside a string anything is text, and it never hides the object after it.
    let text = [format!("s:{}:\"", bytes.len()).as_bytes(), bytes, b"\";"].concat();
    assert!(!holds_objects(&text));
    assert!(holds_objects(
        &[b"a:1:{", &*text, b"O:1:\"A\":0:{}}"].concat()
    ));
});
