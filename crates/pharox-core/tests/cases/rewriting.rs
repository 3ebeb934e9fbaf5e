//! An edit leaves the other entries as they were stored.

use pharox_core::{Archive, Compression, Format, Options};

use crate::support::{Scratch, add, names, table};
use crate::zip::legacy_zip;

fn reproducible(date: i64) -> Options {
    Options {
        fixed_date: Some(date),
        ..Options::default()
    }
}

#[test]
fn old_members_keep_their_bytes() {
    let cases = [
        (
            "pax with attributes",
            "py 'os.setxattr(\"source/a\", \"user.k\", b\"v\")'; tar -H pax --xattrs -cf a source",
            "kept",
        ),
        (
            "a root and a label",
            "tar -V label -C source -cf a .",
            "kept",
        ),
        (
            "holes",
            "truncate -s 9M source/a; tar -S -cf a source",
            "kept",
        ),
        (
            "hard links",
            "ln source/a source/c; tar -cf a ./source",
            "kept",
        ),
        (
            "git's comment",
            "commit; git -C source archive HEAD >a",
            "kept",
        ),
        (
            "Info-ZIP's extra fields",
            "ln -s a source/c; zip -qry z source; mv z.zip a",
            "kept",
        ),
        (
            "a zip's program",
            "zip -qr y source; (echo '#!/bin/sh'; cat y.zip) >z.zip; zip -qA z.zip; mv z.zip a",
            "kept",
        ),
    ];
    table(&cases, |script| {
        let scratch = Scratch::with(&format!("sample; {script}"));
        let before = std::fs::read(scratch.path("a")).unwrap();
        for name in ["first", "second"] {
            scratch
                .edit("a", &Options::default(), |it| add(it, name, ""))
                .unwrap();
        }
        let after = std::fs::read(scratch.path("a")).unwrap();
        let directory = memchr::memmem::find(&before, b"PK\x01\x02");
        let len = directory.unwrap_or(before.iter().rposition(|&byte| byte != 0).unwrap());
        let is_kept =
            after.starts_with(&before[..len]) && scratch.listing("a").ends_with("first second");
        scratch.shell("bsdtar -tf a");
        if is_kept { "kept" } else { "changed" }.into()
    });
}

#[test]
fn a_hard_link_outlives_its_file() {
    let scratch = Scratch::with("sample 'ln a c'; tar -C source -cf a a c");
    scratch
        .edit("a", &Options::default(), |it| add(it, "a", "new"))
        .unwrap();
    assert_eq!(scratch.shell("tar -xOf a c; tar -xOf a a"), "one new");
}

#[test]
fn a_legacy_name_survives_every_change() {
    type Edit = fn(&mut Archive);
    fn first(archive: &Archive) -> Vec<u8> {
        archive.entries.iter().next().unwrap().0.to_vec()
    }
    let cases: [(_, (_, _, Edit), _); _] = [
        (
            "another entry",
            ("报告/一.txt", "gbk", |it| add(it, "new", "")),
            "报告/一.txt new",
        ),
        (
            "its mode",
            ("报告/一.txt", "gbk", |it| {
                it.entries
                    .entries_mut()
                    .for_each(|entry| entry.mode = 0o600)
            }),
            "报告/一.txt",
        ),
        (
            "its compression",
            ("報告.txt", "shift_jis", |it| {
                it.entries
                    .entries_mut()
                    .for_each(|entry| entry.compression = Compression::Gzip)
            }),
            "報告.txt",
        ),
        (
            "its content",
            ("表", "shift_jis", |it| {
                add(it, &String::from_utf8(first(it)).unwrap(), "new")
            }),
            "表",
        ),
        (
            "its directory's name",
            ("old/报告.txt", "gbk", |it| {
                it.entries.rename(b"old", b"new")
            }),
            "new/报告.txt",
        ),
        (
            "the same, where it passes for UTF-8",
            ("old/一", "gbk", |it| it.entries.rename(b"old", b"new")),
            "new/一",
        ),
        (
            "conversion to a phar",
            ("报告.txt", "gbk", |it| {
                *it = it
                    .converted(Format::Zip, Compression::None, true, &Options::default())
                    .unwrap()
            }),
            "报告.txt .phar/stub.php .phar/signature.bin",
        ),
    ];
    table(&cases, |(name, encoding, edit)| {
        let scratch = legacy_zip(name, encoding);
        scratch.edit("a", &Options::default(), edit).unwrap();
        scratch.shell(&format!(
            "py 'print(*zipfile.ZipFile(\"a\", metadata_encoding=\"{encoding}\").namelist())'"
        ))
    });
}

#[test]
fn an_epub_keeps_its_mark() {
    let book = "printf application/epub+zip >mimetype; touch Z; zip -qX0 z mimetype Z; mv z.zip a";
    let cases = [
        (
            "another entry",
            (book, "A", None),
            "mimetypeapplication/epub+zip",
        ),
        (
            "with a fixed date",
            (book, "A", Some(1_600_000_000)),
            "mimetypeapplication/epub+zip",
        ),
        (
            "written anew",
            (book, "mimetype", None),
            "mimetypeapplication/epub+zip",
        ),
    ];
    table(&cases, |(script, name, date)| {
        let (scratch, options) = (
            Scratch::with(script),
            date.map(reproducible).unwrap_or_default(),
        );
        scratch
            .edit("a", &options, |it| add(it, name, "application/epub+zip"))
            .unwrap();
        scratch.shell("head -c 58 a | tail -c 28")
    });
}

#[test]
fn a_fixed_date_sorts_only_what_is_ours() {
    let cases = [
        ("another tool's order", "tar -C source -cf a b a", "b a 0 1"),
        (
            "sorted, with other dates",
            "tar -C source -cf a a b",
            "a b 0 1",
        ),
        (
            "made the same way",
            "tar -C source --mtime=@1600000000 -cf a a b",
            "0 1 a b",
        ),
    ];
    table(&cases, |script| {
        let scratch = Scratch::with(&format!("sample; {script}"));
        let edit = |it: &mut Archive| ["1", "0"].into_iter().for_each(|name| add(it, name, ""));
        scratch
            .edit("a", &reproducible(1_600_000_000), edit)
            .unwrap();
        names(&scratch.open("a").unwrap())
    });
}
