//! A manifest gives the same phar however an editor has saved it.

use std::fs;

use crate::support::Project;

#[test]
#[rustfmt::skip]
fn every_encoding_gives_the_same_phar() {
    for (file, text) in [
        ("box.json", "{\n  \"banner\": \"Café ☕\",\n  \"output\": \"app\"\n}\n"),
        ("pharizer.yaml", "# Für alle\ntargets:\n  app:\n    stub-file: index.php\n    filters:\n      - exclude: yaml$\n"),
        ("philer.hjson", "{\n// Philer’s\nbuild-dir: .\nexecutables: [{\nname: app\nbootstrap-file: index.php\nphar-spec: {\nindex.php: index.php\n}\n}]\n}"),
    ] {
        let project = Project::with("index.php");
        let build = |bytes: &[u8]| {
            assert_eq!(project.refusal(file, bytes), "built");
            let phar = fs::read(project.root.join("app")).unwrap();
            fs::remove_file(project.root.join("app")).unwrap();
            phar
        };
        let marked = format!("\u{feff}{text}");
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        let expected = build(text.as_bytes());
        for (case, bytes) in [
            ("BOM", marked.clone().into_bytes()),
            ("CRLF", text.replace('\n', "\r\n").into_bytes()),
            ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
            ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
            ("UTF-16 without BOM", utf16(text, u16::to_le_bytes)),
        ] {
            assert!(build(&bytes) == expected, "{file} in {case}");
        }
    }
}
