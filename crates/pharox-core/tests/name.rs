use pharox_core::name::{NameFault, check_portable};

/// Names are scanned 16 bytes at a time.
#[test]
fn a_fault_is_found_wherever_it_lies() {
    let faults: [(&[u8], _); 9] = [
        (b"//", NameFault::DoubleSlash),
        (b"/./", NameFault::Current),
        (b"/../", NameFault::Parent),
        (b"\0", NameFault::IllegalCharacter),
        (b"\x19", NameFault::IllegalCharacter),
        (b"\xff", NameFault::IllegalCharacter),
        (b"\\", NameFault::Backslash),
        (b"*", NameFault::Star),
        (b"*\\", NameFault::Star),
    ];
    for (before, after) in (1..40).flat_map(|before| (1..40).map(move |after| (before, after))) {
        let around = |middle: &[u8]| [&vec![b'a'; before], middle, &vec![b'z'; after]].concat();
        for (middle, fault) in faults {
            assert_eq!(check_portable(&around(middle)), Err(fault));
        }
        for sound in [&b"/"[..], b"/.", b"/..", b"?", b"\x1a"].map(around) {
            assert_eq!(check_portable(&sound), Ok(&sound[..]));
        }
    }
    assert_eq!(check_portable(b"//"), Err(NameFault::DoubleSlash));
}
