use pharox_core::{Archive, NameEncoding, Options, Trust};

use crate::support::{Scratch, names, table};

#[test]
fn every_writer_extracts_as_with_unzip() {
    let sample = "sample 'mkdir empty; chmod 750 empty; chmod 755 a; chmod 600 b; ln -s a link; seq 9999 >größe; touch what?'
        touch -d @1580608923 source/a";
    let cases = [
        ("Info-ZIP", "zip -qry z source", "same 7"),
        ("zip64", "zip -qry -fz z source", "same 7"),
        ("bzip2", "zip -qry -Z bzip2 z source", "same 7"),
        (
            "data descriptors",
            "zip -qr - source -x source/link | cat >z.zip",
            "same 6",
        ),
        ("no extra fields", "zip -qryX z source", "same 7"),
        ("bsdtar", "bsdtar -acf z.zip source", "same 7"),
        (
            "behind a program",
            "zip -qry y source; (echo '#!/bin/sh'; cat y.zip) >z.zip; zip -qA z.zip",
            "same 7",
        ),
        (
            "git",
            "commit; git -C source archive --format=zip HEAD >z.zip",
            "same 5",
        ),
        (
            "a line end after it",
            "zip -qry z source; echo >>z.zip",
            "same 7",
        ),
        (
            "a page after zip64",
            "zip -qry -fz z source; seq 2000 >>z.zip",
            "same 7",
        ),
    ];
    table(&cases, |script| {
        Scratch::with(&format!("{sample}; {script}; mv z.zip a")).extracted_like("unzip -q")
    });
}

#[test]
fn the_end_is_found_or_missed() {
    let cases = [
        (
            "offsets that leave out a program",
            "(echo '#!/bin/sh'; cat z.zip) >a",
            "source/a",
        ),
        (
            "text on both sides",
            "(echo; cat z.zip; echo footer) >a",
            "source/a",
        ),
        (
            "no entries",
            "py 'zipfile.ZipFile(\"a\", \"w\").close()'",
            "",
        ),
        (
            "cut after a zip that it stores",
            "zip -q0 outer z.zip source/b; head -c -150 outer.zip >a",
            "unreadable zip: end of central directory not found",
        ),
    ];
    table(&cases, |script| {
        Scratch::with(&format!("sample; zip -q z source/a; {script}")).listing("a")
    });
}

#[test]
fn more_entries_than_the_old_count_holds() {
    let scratch = Scratch::with(
        r#"py 'with zipfile.ZipFile("a", "w") as out:
            for number in range(65600): out.writestr(f"f{number}", "x")'"#,
    );
    assert_eq!(scratch.open("a").unwrap().entries.len(), 65600);
}

/// Makes `a`, a zip from Windows with one file whose name is in that encoding.
pub fn legacy_zip(name: &str, encoding: &str) -> Scratch {
    Scratch::with(&format!(
        r#"py 'raw = r"{name}".encode("{encoding}")
with zipfile.ZipFile("a", "w") as out:
    info = zipfile.ZipInfo("N" * len(raw))
    info.create_system = 0
    out.writestr(info, "text")
data = open("a", "rb").read().replace(b"N" * len(raw), raw)
open("a", "wb").write(data)'"#
    ))
}

#[test]
fn names_from_windows() {
    let cases = [
        ("CP437 by default", ("größe.txt", "cp437", ""), "größe.txt"),
        ("unmarked UTF-8", ("größe.txt", "utf-8", ""), "größe.txt"),
        (
            "its separator",
            (r"dir\file.txt", "ascii", ""),
            "dir/file.txt",
        ),
        ("GBK", ("报告.txt", "gbk", "GBK"), "报告.txt"),
        ("GBK that is valid UTF-8 too", ("模", "gbk", "cp936"), "模"),
        (
            "a letter that ends like a separator",
            (r"a\表", "shift_jis", "Shift_JIS"),
            "a/表",
        ),
        ("a DOS code page", ("отчёт", "cp866", "CP866"), "отчёт"),
        ("as stored", ("é", "cp437", "binary"), "\u{fffd}"),
    ];
    table(&cases, |(name, stored_as, read_as)| {
        let options = Options {
            zip_encoding: NameEncoding::named(read_as.as_bytes()).unwrap(),
            ..Options::default()
        };
        let scratch = legacy_zip(name, stored_as);
        names(&Archive::open(&scratch.path("a"), Trust::Verify, &options).unwrap())
    });
}

#[test]
fn a_unicode_path_field_wins() {
    let scratch = Scratch::with(
        r#"py 'with zipfile.ZipFile("a", "w") as out:
            info, real = zipfile.ZipInfo("short.txt"), "日本.txt".encode()
            info.create_system = 0
            info.extra = struct.pack("<HHBI", 0x7075, 5 + len(real), 1, zlib.crc32(b"short.txt")) + real
            out.writestr(info, "x")'"#,
    );
    assert_eq!(scratch.listing("a"), "日本.txt");
}
