#![no_main]

use pharox_scope::{STACK_BYTES, Scoper, Settings, Symbols};

fn check(code: &[u8]) {
    let scoper = Scoper::new(Settings::new("Prefix")).unwrap();
    let scope = |code: &[u8]| scoper.scope(b"file.php", code, &mut Symbols::default());
    let Ok(Some(scoped)) = scope(code) else {
        return;
    };
    let lines = |code: &[u8]| code.iter().filter(|&&byte| byte == b'\n').count();
    assert_eq!(lines(&scoped), lines(code), "a line has moved");
    if let Err(error) = scope(&scoped) {
        panic!("it no longer parses, {error}");
    }
}

libfuzzer_sys::fuzz_target!(|code: &[u8]| {
    std::thread::scope(|threads| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        thread.spawn_scoped(threads, || check(code)).unwrap();
    });
});
