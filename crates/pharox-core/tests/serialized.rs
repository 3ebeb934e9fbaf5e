use pharox_core::serialized::holds_objects;

#[test]
fn plain_values_hold_no_objects() {
    let deep = format!("{}N;{}", "a:1:{i:0;".repeat(100_000), "}".repeat(100_000));
    for plain in [
        "N;",
        "b:1;",
        "i:-5;",
        "d:-INF;",
        "d:1.5E+25;",
        r#"s:19:"O:8:"stdClass":0:{}";"#,
        "a:2:{i:0;a:0:{}i:1;R:2;}",
        "a zip comment",
        &deep,
    ] {
        assert!(!holds_objects(plain.as_bytes()), "{plain}");
    }
}

#[test]
fn objects_and_whatever_cannot_be_followed_count() {
    for suspect in [
        r#"O:8:"stdClass":0:{}"#,
        r#"C:11:"ArrayObject":0:{}"#,
        r#"E:7:"Foo:Bar";"#,
        r#"a:1:{i:0;a:1:{i:0;O:1:"A":0:{}}}"#,
        r#"a:+1:{i:0;O:1:"A":0:{}}"#,
        r#"a:2:{i:0;S:1:"\41";i:1;O:1:"A":0:{}}"#,
        r#"a:1:{i:0;s:99999999999999999999:"";}"#,
        "a:1:{i:0;",
    ] {
        assert!(holds_objects(suspect.as_bytes()), "{suspect}");
    }
}
