//! A bad `makephar.sdl`, `philer.hjson` or `pharizer.yaml` is explained.

use crate::support::{Project, table};

#[test]
#[rustfmt::skip]
fn makephar() {
    let project = Project::with("src/boot.php bin/app");
    project.write("bad.props", "A=1\nno equals sign");
    let cases = [
        ("an open string", "phar \"a\" {\n  stub \"x\n}", "makephar.sdl: line 2, column 8: expected true, false, or text between two straight quotes"),
        ("an open block", "phar \"a\" {\n  library;", "makephar.sdl: line 2, column 11: a block is not closed; expected }"),
        ("a misspelt setting", "phar \"a\" {\n  libary\n}", r#"makephar.sdl: line 2: unknown setting "libary"; did you mean "library"?"#),
        ("include", r#"phar "a" { include "src"; }"#, r#"makephar.sdl: line 1: "include" takes a block, such as { dir "src"; }"#),
        ("nothing to run", r#"phar "a" {}"#, r#"makephar.sdl: line 1: "phar" has nothing to run; give it a stub, or make it a library"#),
        ("empty", "", "makephar.sdl: it describes no phar to build"),
        ("one output twice", r#"phar "a" { library; } phar "./a" { library; }"#, r#"makephar.sdl: two targets are called "./a""#),
        ("a stub that is left out", r#"phar "a" { stub "src/boot.php"; }"#,
            r#""stub" needs "src/boot.php", which is not in the phar; check that it exists, and that the manifest includes it"#),
        ("deep", &"a {".repeat(9999), "makephar.sdl: line 1, column 49: blocks are nested too deeply"),
        ("props", r#"phar "a" { include { dir "bin"; } stub "bin/app"; props "bad.props"; }"#,
            "~/bad.props: line 2 of the props is not NAME=value: no equals sign"),
    ];
    table(cases, |text| project.refusal("makephar.sdl", text));
}

#[test]
#[rustfmt::skip]
fn philer() {
    let project = Project::with("a.php");
    let cases = [
        ("syntax", "{\n  ignore [\n}", "philer.hjson: line 2, column 11: expected a colon after the key"),
        ("a misspelt key", "executabels: []", r#"philer.hjson: unknown key "executabels"; did you mean "executables"?"#),
        ("a missing key", r#"executables: [{name: "a"}]"#, r#"philer.hjson: "bootstrap-file" is missing"#),
        ("a missing file", r#"executables: [{name: "a", bootstrap-file: "a.php", phar-spec: {"extra.php": "extra.php"}, optional: []}]"#,
            r#""phar-spec" names "~/extra.php", which does not exist; correct the path, or list it in "optional""#),
        ("deep", &"[".repeat(99999), "philer.hjson: lists and objects are nested too deeply"),
    ];
    table(cases, |text| project.refusal("philer.hjson", text));
}

#[test]
#[rustfmt::skip]
fn pharizer() {
    let project = Project::with("src/two.php");
    let cases = [
        ("an unquoted glob", "filters:\n      - exclude: *.md",
            "pharizer.yaml: line 5, column 18: alias references unknown anchor; indent with spaces, and put patterns in single quotes"),
        ("a misspelt key", "filter: []", r#"pharizer.yaml: unknown key "filter"; did you mean "filters"?"#),
        ("a bad pattern", "filters: [{exclude: '('}]",
            "pharizer.yaml: cannot use the regular expression (: Parsing error at position 1: Opening parenthesis without closing parenthesis"),
        ("a stub that is left out", "filters: [{exclude: two}]",
            r#""stub-file" needs "src/two.php", which is not in the phar; check that it exists, and that the manifest includes it"#),
    ];
    table(cases, |line| project.refusal("pharizer.yaml", format!("targets:\n  a:\n    stub-file: src/two.php\n    {line}")));
}
