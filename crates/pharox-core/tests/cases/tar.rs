use pharox_core::{Algorithm, Archive, Format, Options, Signer, Trust};

use crate::support::{Scratch, add, table};

fn like_gnu_tar(script: &str) -> String {
    Scratch::with(script).extracted_like("tar --warning=none --delay-directory-restore -xpf")
}

#[test]
fn every_dialect_extracts_as_with_gnu_tar() {
    let sample =
        "sample 'mkdir -p empty d/e; chmod 700 empty; chmod 755 a; chmod 444 b; echo in >d/f
        ln -s a to-file; ln -s d to-dir; ln -s ../../a d/e/up; ln a hard'
        two() { tar -cf t source; (head -c 1536 t | $1; tail -c +1537 t | $1) >a; }";
    let cases = [
        ("v7", "tar -H v7 -cf a source", "same 11"),
        ("old GNU", "tar -H oldgnu -cf a source", "same 11"),
        ("GNU", "tar -H gnu -cf a source", "same 11"),
        ("ustar", "tar -H ustar -cf a source", "same 11"),
        ("pax", "tar -H pax -cf a source", "same 11"),
        (
            "of the current directory",
            "tar -C source -czf a .",
            "same 10",
        ),
        (
            "labelled and incremental",
            "tar -V label -g snapshot -cjf a source",
            "same 11",
        ),
        ("two gzip streams", "two gzip", "same 11"),
        ("two bzip2 streams", "two bzip2", "same 11"),
        (
            "zero padding",
            "(tar -cz source; head -c 700 /dev/zero) >a",
            "same 11",
        ),
        (
            "no end blocks",
            "tar -b1 -c source | head -c -1024 >a",
            "same 11",
        ),
        (
            "one end block",
            "tar -b1 -c source | head -c -512 >a",
            "same 11",
        ),
        (
            "text after the end",
            "(tar -c source; echo footer) >a",
            "same 11",
        ),
    ];
    table(&cases, |script| {
        like_gnu_tar(&format!("{sample}\n{script}"))
    });
}

#[test]
fn long_and_odd_names_and_dates() {
    let sample = r#"n=$(printf n%.0s {1..120})
        sample 'mkdir -p $n/$n; echo 1 >$n/$n/$n.a; echo 2 >$n.b; ln -s $n/$n/$n.a link; ln $n.b $n.c
            touch größe 日本 "what?" "st*r" "back\\slash" "$(printf "line\nend")" "$(printf "latin\xe9")" " " BZh9'
        touch -d @-86400 source/a; touch -d @9000000000 source/b"#;
    let cases = [
        ("GNU", "tar -H gnu", "same 17"),
        ("pax", "tar -H pax", "same 17"),
        ("bsdtar's pax", "bsdtar --format pax", "same 17"),
        ("bsdtar's GNU", "bsdtar --format gnutar", "same 17"),
    ];
    table(&cases, |tool| {
        like_gnu_tar(&format!("{sample}\n{tool} -C source -cf a ."))
    });
}

#[test]
fn sparse_files_keep_their_holes() {
    let sample = "sample 'truncate -s 3M holes; truncate -s 1M void
        for at in $(seq 1 30); do echo $at | dd of=holes bs=64k seek=$at conv=notrunc status=none; done'";
    let cases = [
        ("GNU", "-H gnu", "same 5, 0 blocks"),
        ("pax 0.0", "-H pax --sparse-version=0.0", "same 5, 0 blocks"),
        ("pax 0.1", "-H pax --sparse-version=0.1", "same 5, 0 blocks"),
        ("pax 1.0", "-H pax --sparse-version=1.0", "same 5, 0 blocks"),
    ];
    table(&cases, |options| {
        let scratch = Scratch::with(&format!(
            "{sample}; tar -S {options} -cf a source; test $(stat -c %s a) -lt 1000000"
        ));
        let outcome = scratch.extracted_like("tar -xpf");
        format!(
            "{outcome}, {} blocks",
            scratch.shell("stat -c %b got/source/void")
        )
    });
}

#[test]
fn other_writers() {
    let python = r#"py 'with tarfile.open("a", "w") as tar:
        for name, text in [("größe.txt", b"1"), ("twice", b"old"), ("twice", b"new")]:
            info = tarfile.TarInfo(name)
            info.size, info.mtime = len(text), 1580608922.5
            tar.addfile(info, io.BytesIO(text))'"#;
    let git = "sample; commit; git -C source -c tar.umask=022 archive --prefix=p/ HEAD >a";
    let below_link = "sample 'mkdir v2; ln -s v2 current; touch v2/x v2/y'
        tar -C source -cf a --no-recursion v2 v2/x current current/x current/y";
    let cases = [
        ("Python", python, "same 2"),
        ("git", git, "same 3"),
        ("no entries", "tar -cf a -T /dev/null", "same 0"),
        ("files below a link", below_link, "same 4"),
    ];
    table(&cases, like_gnu_tar);
}

#[test]
fn damage_is_told_from_an_ordinary_end() {
    const CUT: &str = "malformed tar: truncated";
    const ZEROED: &str = "malformed tar: it starts with zeros where a header should be; \
        tar --ignore-zeros may recover the rest";
    let cases = [
        ("cut between members", "head -c 1024 t >a", "a"),
        ("cut in an end block", "head -c 2100 t >a", "a b"),
        ("cut in a header", "head -c 1100 t >a", CUT),
        ("cut in the data", "head -c 1538 t >a", CUT),
        ("cut in the padding", "head -c 1600 t >a", CUT),
        (
            "cut after a pax record",
            "tar -C source -H pax -cf p a; head -c 1024 p >a",
            CUT,
        ),
        (
            "cut, beside a public key",
            "head -c 1024 t >a; touch a.pubkey",
            CUT,
        ),
        (
            "start zeroed",
            "(head -c 1024 /dev/zero; tail -c +1025 t) >a",
            ZEROED,
        ),
        (
            "first header zeroed",
            "(head -c 512 /dev/zero; tail -c +513 t) >a",
            ZEROED,
        ),
        (
            "a zip's start zeroed",
            "(head -c 9000 /dev/zero; zip -qr - source | cat) >a",
            ZEROED,
        ),
        ("nothing but zeros", "head -c 300000 /dev/zero >a", ""),
    ];
    table(&cases, |script| {
        Scratch::with(&format!("sample; tar -C source -cf t a b; {script}")).listing("a")
    });
}

#[test]
fn no_cut_makes_a_signed_tar_an_unsigned_one() {
    let (scratch, options) = (
        Scratch::with("sample; tar -C source -cf edited a b"),
        Options::default(),
    );
    let mut new = Archive::new(Format::Tar);
    add(&mut new, "a", "text");
    for mut archive in [new, scratch.open("edited").unwrap()] {
        archive.signer = Some(Signer::keyless(Algorithm::Sha256));
        archive.commit(&scratch.path("signed"), &options).unwrap();
        let bytes = std::fs::read(scratch.path("signed")).unwrap();
        for len in (0..bytes.len()).step_by(512) {
            let read = Archive::from_bytes(bytes[..len].to_vec(), Trust::Verify, &options);
            assert!(
                read.is_err() || read.unwrap().signature().is_some(),
                "cut at {len}"
            );
        }
    }
}
