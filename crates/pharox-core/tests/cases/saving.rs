use pharox_core::{Archive, Compression, Entry, Format, Kind, Limits, Options, Saving};

use crate::support::{Scratch, add, table};

const REFUSED: &str = "it was not saved, because it would not open again: ";

#[test]
fn nothing_is_saved_that_would_not_open() {
    type Edit = fn(&mut Archive);
    fn zeros(archive: &mut Archive, whole: bool) {
        let content = vec![0; 257 << 20].into();
        let mut entry = Entry::new(Kind::File, 0o644, 0, content);
        match whole {
            true => archive.compression = Compression::Gzip,
            false => (archive.format, entry.compression) = (Format::Zip, Compression::Gzip),
        }
        archive.entries.insert(&b"zeros"[..], entry);
    }
    const RATIO: &str =
        "it unpacks to more than 100 times its size (the limit is set by pharox.max_ratio)";
    let cases: [(_, Edit, _); _] = [
        (
            "files that hold metadata",
            |it| {
                it.entries
                    .entries_mut()
                    .for_each(|entry| entry.metadata = Some(b"i:1;"[..].into()))
            },
            "it has more than 3 entries (the limit is set by pharox.max_entries)",
        ),
        (
            "a directory's slash",
            |it| {
                it.entries.insert(
                    vec![b'n'; 4096],
                    Entry::new(Kind::Directory, 0o755, 0, Default::default()),
                )
            },
            "a name is longer than the fixed limit of 4096 bytes",
        ),
        (
            "all names together",
            |it| add(it, &"n".repeat(2000), ""),
            "its names take more than 2000 bytes (the limit is set by pharox.max_name_bytes)",
        ),
        ("a compressed entry", |it| zeros(it, false), RATIO),
        ("a compressed whole", |it| zeros(it, true), RATIO),
        (
            "a stub that looks like gzip",
            |it| {
                (it.format, it.stub) = (
                    Format::Phar,
                    Some(b"\x1f\x8b\x08<?php __HALT_COMPILER(); ?>\r\n"[..].into()),
                )
            },
            "a stub that starts like another format is not supported",
        ),
    ];
    let options = Options {
        limits: Limits {
            max_entries: 3,
            max_ratio: 100,
            max_name_bytes: 2000,
        },
        ..Options::default()
    };
    table(&cases, |edit| {
        let scratch = Scratch::with("sample; tar -C source -cf a a b; cp a before");
        let error = scratch.edit("a", &options, edit).unwrap_err().to_string();
        scratch.shell("cmp a before");
        error
            .strip_prefix(REFUSED)
            .unwrap_or("another error")
            .into()
    });
}

#[test]
fn members_behind_a_wiped_header_are_not_dropped() {
    let scratch = Scratch::with(
        "sample 'touch b c'; : >source/b; tar -C source -cf a a b c
        dd if=/dev/zero of=a bs=512 seek=2 count=1 conv=notrunc status=none",
    );
    assert_eq!(scratch.listing("a"), "a");
    assert!(
        scratch
            .edit("a", &Options::default(), |it| add(it, "d", ""))
            .is_err()
    );
    assert_eq!(scratch.shell("tar -itf a"), "a c");
}

#[test]
fn rights_and_attributes_stay() {
    const ACL: &str = r#"struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *rule) for rule in
        [(1, 6, -1), (2, 6, 4321), (4, 0, -1), (16, 6, -1), (32, 0, -1)])"#;
    let cases = [
        ("a mode", r#"os.chmod("a", 0o640)"#, "kept"),
        (
            "an attribute",
            r#"os.setxattr("a", "user.origin", b"x" * 900)"#,
            "kept",
        ),
        (
            "an ACL",
            r#"os.setxattr("a", "system.posix_acl_access", acl)"#,
            "kept",
        ),
        (
            "no ACL, in a folder that hands one down",
            r#"os.setxattr(".", "system.posix_acl_default", acl)"#,
            "kept",
        ),
    ];
    let show = r#"py 'print(os.stat("a").st_mode, [(n, os.getxattr("a", n)) for n in sorted(os.listxattr("a"))])'"#;
    table(&cases, |set_up| {
        let scratch = Scratch::with(&format!(
            "sample; tar -cf a source; py 'acl = {ACL}\n{set_up}'"
        ));
        let before = scratch.shell(show);
        scratch
            .edit("a", &Options::default(), |it| add(it, "new", ""))
            .unwrap();
        match scratch.shell(show) {
            after if after == before => "kept".into(),
            after => after,
        }
    });
}

#[test]
fn the_file_stays_the_same_only_where_it_has_to() {
    let edit = |is_held_open| Saving::Edit { is_held_open };
    let cases = [
        ("an edit", (edit(false), false), "replaced"),
        ("an edit of a held file", (edit(true), false), "same"),
        ("an edit of a locked file", (edit(false), true), "same"),
        (
            "a successor to a locked file",
            (Saving::Replacement, true),
            "replaced",
        ),
    ];
    table(&cases, |(saving, is_locked)| {
        let scratch = Scratch::with("sample; tar -C source -cf a a b; ln a old");
        let lock = std::fs::File::open(scratch.path("a")).unwrap();
        if is_locked {
            lock.lock().unwrap();
        }
        let [mut archive, reader] = [(); 2].map(|()| scratch.open("a").unwrap());
        archive.entries.remove(b"a");
        archive
            .save(&scratch.path("a"), saving, &Options::default())
            .unwrap();

        assert_eq!(scratch.shell("tar -tf a; ls -A"), "b a old source");
        let content = &reader.entries.get(b"a").unwrap().content;
        assert_eq!(
            content.to_vec(b"a").unwrap(),
            b"one\n",
            "a reader keeps what it opened"
        );
        scratch.shell("if [ a -ef old ]; then echo same; else echo replaced; fi")
    });
}
