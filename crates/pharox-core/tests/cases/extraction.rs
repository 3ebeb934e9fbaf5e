use pharox_core::{Options, name};

use crate::support::{Scratch, table};

/// Makes the tar `a`. Each member is `name`, `name/`, `name -> target`, `name => hard link target`
/// or `name:type`, with an optional `,mode`.
fn pack(members: &str) -> String {
    format!(
        r#"py 'import re
with tarfile.open("a", "w") as tar:
    for member in "{members}".replace("~", os.getcwd()).split("; "):
        name, kind, arrow, target, mode = re.fullmatch(r"([^ :,]+)(?::(.))?(?: (.)> ([^,]+))?(?:,(\d+))?", member).groups()
        info = tarfile.TarInfo(name)
        info.type = (kind or {{"-": "2", "=": "1", None: "5" if name[-1] == "/" else "0"}}[arrow]).encode()
        info.linkname, info.mode = target or "", int(mode or "6755", 8)
        tar.addfile(info)'"#
    )
}

/// What is skipped, and then the tree or the error. Fails if anything outside has changed.
fn extract((members, set_up): (&str, &str)) -> String {
    let scratch = Scratch::with(&format!(
        "{}; mkdir -p site/out site/outside; echo intact >site/outside/file; cd site/out; {set_up}",
        pack(members)
    ));
    let out = scratch.path("site/out");
    let outcome = scratch
        .open("a")
        .and_then(|it| it.extract(&out, true, &Options::default(), |_| true));
    let outside = scratch.shell("cd site; ls -A . outside; cat outside/file");
    assert_eq!(outside, ".: out outside outside: file intact", "{members}");
    let tree = scratch.shell("cd site/out; find . -mindepth 1 -printf '%P:%y%m\n' | sort");
    match outcome {
        Ok(skipped) => {
            let note =
                |it: &pharox_core::Skipped| format!("{}:{:?} ", name::lossy(&it.name), it.reason);
            (skipped.iter().map(note).collect::<String>() + &tree)
                .trim()
                .into()
        }
        Err(error) => error
            .to_string()
            .replace(scratch.path("").to_str().unwrap(), "~/"),
    }
}

#[test]
fn nothing_is_written_outside() {
    const ESCAPES: &str =
        "cannot extract \"link/file\": a link in the destination leads outside it";
    let cases = [
        (
            "parent directory",
            ("../outside/file; a/../../../b", ""),
            "b:f755 outside/file:f755 outside:d755",
        ),
        ("absolute name", ("/absolute", ""), "absolute:f755"),
        (
            "absolute link, then a file through it",
            ("link -> ~/site/outside; link/file", ""),
            "link:LinkEscapes link/file:f755 link:d755",
        ),
        (
            "relative link, then a file through it",
            ("link -> ../outside; link/file", ""),
            "link:LinkEscapes link/file:f755 link:d755",
        ),
        (
            "relative link",
            ("d/link -> ../../outside; d/fine -> ../d", ""),
            "d/link:LinkEscapes d/fine:l777 d:d755",
        ),
        (
            "chain of links",
            ("here -> .; up -> here/..; later -> missing/..", ""),
            "up:LinkEscapes later:LinkEscapes here:l777",
        ),
        (
            "link below a link",
            ("d/; d/top -> ..; d/top/up -> ..", ""),
            "d/top/up:LinkEscapes d/top:l777 d:d755",
        ),
        (
            "link that was there",
            ("link/file", "ln -s ../outside link"),
            ESCAPES,
        ),
        (
            "absolute link that was there",
            ("link/file", "ln -s $PWD/../outside link"),
            ESCAPES,
        ),
        (
            "dangling link that was there",
            ("link/file", "ln -s ../new link"),
            ESCAPES,
        ),
        (
            "link onto a link that was there",
            ("new -> link/file", "ln -s ../outside link"),
            "new:LinkEscapes link:l777",
        ),
        (
            "file over a link that was there",
            ("link", "ln -s ../outside/file link"),
            "link:f755",
        ),
        (
            "file over a hard link that was there",
            ("hard", "ln ../outside/file hard"),
            "hard:f755",
        ),
        (
            "hard link",
            ("hard => ~/site/outside/file", ""),
            "malformed tar: hard link to non-existent file \"~/site/outside/file\"",
        ),
        (
            "devices",
            ("device:3; pipe:6", ""),
            "device:Special pipe:Special",
        ),
    ];
    table(&cases, extract);
}

#[test]
fn links_that_stay_inside_are_followed() {
    const FOLLOWED: &str = "link:l777 real/file:f755 real:d755";
    let cases = [
        (
            "relative",
            ("link/file", "mkdir real; ln -s real link"),
            FOLLOWED,
        ),
        (
            "absolute",
            ("link/file", "mkdir real; ln -s $PWD/real link"),
            FOLLOWED,
        ),
        (
            "out and in again",
            ("link/file", "mkdir real; ln -s ../out/real link"),
            FOLLOWED,
        ),
        (
            "from the archive",
            ("link/file; link -> real; real/", ""),
            FOLLOWED,
        ),
        (
            "to what is not there yet",
            ("link -> real; link/file", ""),
            FOLLOWED,
        ),
        (
            "a second time",
            (
                "real/; link -> real; link/file",
                "mkdir real; ln -s real link; touch real/file",
            ),
            FOLLOWED,
        ),
        (
            "a new link through one",
            ("new -> link/x", "mkdir real; ln -s $PWD/real link"),
            "link:l777 new:l777 real:d755",
        ),
    ];
    table(&cases, extract);
}

#[test]
fn directories_can_be_used() {
    let cases = [
        ("with a file's mode", ("d/,644", ""), "d:d755"),
        ("with no rights", ("d/,0", ""), "d:d755"),
        ("read-only", ("d/,555; d/f", ""), "d/f:f755 d:d755"),
        (
            "private, and listed after its file",
            ("d/f; d/,700", ""),
            "d/f:f755 d:d700",
        ),
        ("wider than the umask", ("d/,775", ""), "d:d755"),
        (
            "in a setgid folder",
            ("d/e/,750", "chmod g+s ."),
            "d/e:d2750 d:d2755",
        ),
        ("one that was there", ("d/,755", "mkdir -m 700 d"), "d:d700"),
    ];
    table(&cases, extract);
}

#[test]
fn new_bytes_get_a_new_date() {
    let cases = [
        ("a date", "tar -C source -cf a a", "kept"),
        ("1970", "tar --mtime=@0 -C source -cf a a", "now"),
        (
            "1980",
            "touch -d 1980-01-01 source/a; zip -qjX z source/a; mv z.zip a",
            "now",
        ),
        (
            "over the same file",
            "tar -C source -cf a a; cp -a source out",
            "kept",
        ),
        (
            "over other bytes of that date",
            "tar -C source -cf a a; mkdir out; cp -a source/b out/a",
            "now",
        ),
    ];
    table(&cases, |script| {
        let scratch = Scratch::with(&format!("sample; {script}"));
        let archive = scratch.open("a").unwrap();
        archive
            .extract(&scratch.path("out"), true, &Options::default(), |_| true)
            .unwrap();
        scratch.shell("find out/a -mmin -10 -printf now -o -newermt @1580608921 -printf kept")
    });
}

#[test]
fn names_choose_entries() {
    let cases = [
        ("a file", "d/f", "d d/f"),
        ("a directory's own entry", "d", "d"),
        ("all below it, once", "d/ d/f", "d d/e d/e/g d/f"),
        ("a hard link without its file", "hard", "hard"),
    ];
    table(&cases, |names| {
        let scratch = Scratch::with(&pack("d/; d/f; d/e/g; d0; hard => d0"));
        let (archive, names) = (
            scratch.open("a").unwrap(),
            names.split(' ').map(str::as_bytes),
        );
        archive
            .extract_named(&scratch.path("out"), false, &Options::default(), names)
            .unwrap();
        scratch.shell("find out -mindepth 1 -printf '%P\n' | sort")
    });
}
