//! Zip entries in zstd, xz and Deflate64.

use pharox_core::{Archive, Compression, Format, Options};

use crate::support::{Scratch, add, table};

/// `pack METHOD` makes `a`, whose entry `plain` is that file, and stores what it reads for it.
/// `far` makes `plain`, and prints it in Deflate64: a stored block, then a length and a distance
/// that deflate does not have.
const TOOLS: &str = r#"seq 9999 >plain
pack() { py "with zipfile.ZipFile('a', 'w') as out: out.writestr('plain', open(0, 'rb').read())
plain, data = open('plain', 'rb').read(), bytearray(open('a', 'rb').read())
for at in (8, data.rindex(b'PK\1\2') + 10):
    struct.pack_into('<H', data, at, $1)
    struct.pack_into('<I', data, at + 6, zlib.crc32(plain))
    struct.pack_into('<I', data, at + 14, len(plain))
open('a', 'wb').write(data)"; }
far() { py "half = os.urandom(50000)
open('plain', 'wb').write(half * 2)
copy = 0b011 | 0b10100011 << 3 | (50000 - 3) << 11 | 31 << 27 | (50000 - 49153) << 32
open(1, 'wb').write(struct.pack('<BHH', 0, 50000, 65535 - 50000) + half + copy.to_bytes(7, 'little'))"; }"#;

fn made_by(script: &str) -> Scratch {
    Scratch::with(&format!("{TOOLS}\n{script}"))
}

/// How the entry is stored if it gives the right bytes, or else why it does not.
fn outcome(scratch: &Scratch, name: &str) -> String {
    let read = |archive: Archive| {
        let content = &archive.entries.get(b"plain").unwrap().content;
        assert!(content.to_vec(b"plain")? == std::fs::read(scratch.path("plain"))?);
        Ok(content.encoding().to_string())
    };
    let result = scratch.open(name).and_then(read);
    result.unwrap_or_else(|error| error.to_string())
}

#[test]
fn entries_are_read_or_refused() {
    const SIZE: &str = "actual filesize mismatch on file \"plain\"";
    const WINDOW: &str =
        "it was compressed with a window or dictionary larger than the fixed limit of 128 MiB";
    let cases = [
        ("zstd", "zstd -c plain | pack 93", "zstd"),
        ("its old number", "zstd -c plain | pack 20", "zstd"),
        ("empty", ": >plain; zstd -c plain | pack 93", "zstd"),
        (
            "large",
            "seq 300000 >plain; zstd -c plain | pack 93",
            "zstd",
        ),
        (
            "two frames",
            "(head -9 plain | zstd; tail -n +10 plain | zstd) | pack 93",
            "zstd",
        ),
        ("xz", "xz -c plain | pack 95", "xz"),
        ("Deflate64", "far | pack 9; unzip -tq a", "deflate64"),
        (
            "zstd cut short",
            "zstd -c plain | head -c -1 | pack 93",
            SIZE,
        ),
        ("Deflate64 cut short", "far | head -c -4 | pack 9", SIZE),
        ("longer than it says", "seq 999999 | zstd | pack 93", SIZE),
        (
            "other bytes",
            "tr 1 2 <plain | zstd | pack 93",
            "crc32 mismatch on file \"plain\"",
        ),
        ("a window", "cat plain | zstd --long=30 | pack 93", WINDOW),
        (
            "plain bytes marked as Deflate64",
            "pack 9 <plain",
            "unreadable zip: unsupported compression method (Deflate64) used in this zip",
        ),
    ];
    table(&cases, |script| outcome(&made_by(script), "a"));
}

#[test]
fn an_entry_keeps_its_method_until_it_cannot() {
    type Edit = fn(&mut Archive);
    fn convert(archive: &mut Archive, format: Format, executable: bool) {
        let copy = archive.converted(format, Compression::None, executable, &Options::default());
        *archive = copy.unwrap();
    }
    let cases: [(_, Edit, _); _] = [
        (
            "another is added",
            |it| add(it, "new", ""),
            "zstd xz deflate64",
        ),
        (
            "renamed and back",
            |it| {
                it.entries.rename(b"plain", b"other");
                it.entries.rename(b"other", b"plain");
            },
            "zstd xz deflate64",
        ),
        (
            "new content",
            |it| {
                let content = &mut it.entries.get_mut(b"plain").unwrap().content;
                *content = content.to_vec(b"").unwrap().into();
            },
            "gzip gzip gzip",
        ),
        (
            "to a phar",
            |it| convert(it, Format::Phar, true),
            "gzip gzip gzip",
        ),
        (
            "to an executable zip",
            |it| convert(it, Format::Zip, true),
            "gzip gzip gzip",
        ),
        (
            "to a tar",
            |it| convert(it, Format::Tar, true),
            "none none none",
        ),
    ];
    table(&cases, |edit| {
        let scripts = [
            "zstd -c plain | pack 93",
            "xz -c plain | pack 95",
            "far | pack 9",
        ];
        let edited = |script| {
            let scratch = made_by(script);
            scratch.edit("a", &Options::default(), edit).unwrap();
            outcome(&scratch, "a")
        };
        scripts.map(edited).join(" ")
    });
}
