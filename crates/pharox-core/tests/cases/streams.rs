//! Tars that are compressed as a whole, above all in zstd and xz.

use pharox_core::{Archive, Compression, Format, Options, Trust};

use crate::support::{Scratch, add, table};

/// `t` is the tar. `two` compresses it in two parts, and runs its second argument between them.
const SAMPLE: &str = r#"sample 'seq 60000 >numbers; cp /bin/true program; ln -s a link'; tar -cf t source
    two() { head -c 1536 t | $1; eval "${2-}"; tail -c +1537 t | $1; }
    zeros() { head -c $1 /dev/zero; }
    skippable() { printf '\x5e\x2a\x4d\x18\3\0\0\0abc'; }
    flip() { py "b = bytearray(open(0, 'rb').read()); b[$1] ^= 1; os.write(1, b)"; }
    blocks() { xz -T2 --block-size=64k "$@"; }"#;

fn made_by(script: &str) -> Scratch {
    Scratch::with(&format!("{SAMPLE}\n({script}) >a"))
}

#[test]
fn every_writer_extracts_as_with_gnu_tar() {
    let cases = [
        ("zstd", "zstd -c t"),
        ("zstd from a pipe", "cat t | zstd -19"),
        ("zstd with no checksum", "zstd --no-check -c t"),
        ("the largest window", "cat t | zstd --long=27"),
        ("a long window cut to the file", "zstd --long=31 -c t"),
        ("pzstd", "pzstd -q -c t"),
        ("two frames", "two zstd"),
        ("an empty frame", "two zstd 'zstd </dev/null'"),
        (
            "skippable frames",
            "skippable; two zstd skippable; skippable",
        ),
        ("zeros after zstd", "zstd -c t; zeros 701"),
        ("xz", "xz -c t"),
        ("the largest dictionary", "xz --lzma2=dict=128M,mf=hc3 -c t"),
        ("xz with no check", "xz -C none -c t"),
        ("CRC-32", "xz -C crc32 -c t"),
        ("SHA-256", "blocks -C sha256 -c t"),
        ("a BCJ filter", "xz --x86 --lzma2 -c t"),
        ("two filters", "blocks --delta=dist=2 --arm --lzma2 -c t"),
        ("blocks", "blocks -c t"),
        ("blocks with no sizes", "blocks -T1 -c t"),
        ("two streams", "two blocks"),
        ("an empty stream", "two xz 'xz </dev/null'"),
        ("stream padding", "two xz 'zeros 8'; zeros 200000"),
    ];
    table(
        &cases.map(|(name, script)| (name, script, "same 6")),
        |it| made_by(it).extracted_like("tar --delay-directory-restore -xpf ../t; :"),
    );
}

#[test]
fn damage_is_named() {
    const WINDOW: &str =
        "it was compressed with a window or dictionary larger than the fixed limit of 128 MiB";
    const NO_FRAME: &str = "zstd: other bytes stand where a frame should start";
    let cases = [
        (
            "zstd's checksum",
            "zstd -c t | flip -1",
            "zstd: checksum mismatch",
        ),
        (
            "a frame's size",
            "zstd --no-check --zstd=wlog=10 -c t | flip 6",
            "zstd: a frame is not of the size that it states",
        ),
        ("text after zstd", "zstd -c t; echo footer", NO_FRAME),
        (
            "zeros between frames",
            "two zstd 'zeros 4'",
            "zstd: zeros stand where a frame should start",
        ),
        (
            "a frame with a dictionary",
            r"printf '\x28\xb5\x2f\xfd\x21\7\0\1\0\0'",
            "zstd: it needs a dictionary that is kept elsewhere",
        ),
        ("a window", "cat t | zstd --long=28", WINDOW),
        ("a later window", "zstd -c t; echo | zstd --long=31", WINDOW),
        (
            "xz's check",
            "xz -c t | flip -28",
            "xz: invalid block checksum",
        ),
        (
            "the check of one block of many",
            "blocks -c t | flip \"-13 - 4 * (b[-8] + 1)\"",
            "xz: invalid block checksum",
        ),
        (
            "odd padding",
            "xz -c t; zeros 3",
            "xz: the padding after it is not a multiple of 4 bytes",
        ),
        ("a dictionary", "xz --lzma2=dict=192M,mf=hc3 -c t", WINDOW),
        (
            "that of blocks",
            "blocks --lzma2=dict=192M,mf=hc3 -c t",
            WINDOW,
        ),
    ];
    table(&cases, |script| {
        let said = made_by(script).listing("a");
        let said = said.strip_prefix("the ").unwrap_or(&said);
        said.replace(" stream is damaged", "")
    });
}

#[test]
fn every_cut_is_an_error() {
    let cases = [
        ("zstd", "zstd -c t", ""),
        ("pzstd", "pzstd -q -c t", "12"),
        ("xz", "xz -c t", ""),
        ("blocks", "xz -T2 --block-size=1k -c t", ""),
    ];
    // pzstd starts with a skippable frame, which is a whole stream of no bytes.
    table(&cases, |script| {
        let scratch = Scratch::with(&format!("sample; tar -b1 -cf t source; {script} >a"));
        let bytes = std::fs::read(scratch.path("a")).unwrap();
        let is_told = |&len: &usize| {
            Archive::from_bytes(bytes[..len].to_vec(), Trust::Verify, &Options::default())
                .is_err_and(|error| error.to_string().ends_with("it is cut short"))
        };
        let others = (6..bytes.len()).filter(|len| !is_told(len));
        others
            .map(|len| len.to_string())
            .collect::<Vec<_>>()
            .join(" ")
    });
}

#[test]
fn what_is_written_does_not_depend_on_the_threads() {
    let cases = [
        ("zstd", (Compression::Zstd, "zstd", 20 << 20), "same"),
        ("small zstd", (Compression::Zstd, "zstd", 0), "same"),
        ("xz", (Compression::Xz, "xz", 9 << 20), "same"),
        ("small xz", (Compression::Xz, "xz", 0), "same"),
    ];
    table(&cases, |(method, tool, len)| {
        let (scratch, mut archive) = (Scratch::with(""), Archive::new(Format::Tar));
        let text: Vec<_> = (0..len)
            .map(|at: u32| (at % 251 + (at >> 16)) as u8)
            .collect();
        add(&mut archive, "text", text.clone());
        archive
            .commit(&scratch.path("t"), &Options::default())
            .unwrap();
        archive.compression = method;
        for (name, threads) in [("one", 1), ("all", 0)] {
            let options = Options {
                threads,
                ..Options::default()
            };
            archive.commit(&scratch.path(name), &options).unwrap();
            let copy = Archive::open(&scratch.path(name), Trust::Verify, &options).unwrap();
            assert!(
                copy.entries
                    .get(b"text")
                    .unwrap()
                    .content
                    .to_vec(b"")
                    .unwrap()
                    == text
            );
        }
        scratch.shell(&format!("cmp one all; {tool} -dc all | cmp - t; echo same"))
    });
}

#[test]
fn the_ratio_limit_holds() {
    const RATIO: &str =
        "it unpacks to more than 2000 times its size (the limit is set by pharox.max_ratio)";
    let cases = [
        (
            "zstd",
            "zeros 16M | zstd >z; for n in {1..20}; do cat z; done",
            RATIO,
        ),
        (
            "xz",
            "zeros 16M | xz -0 >z; for n in {1..20}; do cat z; done",
            RATIO,
        ),
        ("blocks", "zeros 260M | xz -0 -T2 --block-size=16M", RATIO),
    ];
    table(&cases, |script| made_by(script).listing("a"));
}

/// Past a few megabytes, a tar is parsed while it is unpacked.
#[test]
fn a_large_tar_reads_the_same_on_one_thread() {
    const LARGE: &str = "cd source; seq 500000 >first; zeros 1M >hollow; seq 99999 | split -l 500
        truncate -s 3M holes; echo end >>holes; ln xaa xzz; cd ..
        pack() { tar --sort=name \"$@\" -c source; }";
    let cases = [
        ("gzip", "pack | gzip -1", "210"),
        ("pax", "pack -S -H pax | zstd", "210"),
        ("sparse", "pack -S | zstd", "210"),
        ("no end blocks", "pack -b1 | head -c -1024 | zstd", "210"),
        ("a zip", "zip -qr0 - source | zstd", "210"),
        (
            "a cut tar",
            "pack | head -c -3000000 | zstd",
            "malformed tar: truncated",
        ),
        (
            "a cut stream",
            "pack | zstd | head -c -9000",
            "the zstd stream is damaged: it is cut short",
        ),
        (
            "both are damaged",
            "pack | flip 520 | zstd | flip -1",
            "the zstd stream is damaged: checksum mismatch",
        ),
    ];
    table(&cases, |script| {
        let scratch = made_by(&format!("{LARGE}; {script}"));
        let [one, all] = [1, 0].map(|threads| {
            let options = Options {
                threads,
                ..Options::default()
            };
            let archive = Archive::open(&scratch.path("a"), Trust::Verify, &options);
            let archive = archive.map_err(|error| error.to_string())?;
            let entries = archive.entries.iter();
            let crcs = entries.map(|(name, it)| it.content.stream(name, |_| Ok(())).unwrap());
            Ok::<_, String>(crcs.collect::<Vec<_>>())
        });
        assert_eq!(one, all, "{script}");
        all.map_or_else(|error| error, |crcs| crcs.len().to_string())
    });
}
