//! A bad `box.json` is explained, and a setting without effect is named.

use std::fs;

use serde_json::json;

use crate::support::{Project, table};

#[test]
#[rustfmt::skip]
fn bad_syntax_is_located() {
    let project = Project::with("index.php");
    let cases: [(_, &[u8], _); 5] = [
        ("columns count characters", "{\n  \"é\": 1 2\n}".as_bytes(), "box.json: line 2, column 10: expected `,` or `}`"),
        ("trailing comma", b"{\n  \"main\": \"index.php\",\n}", "box.json: line 3, column 1: trailing comma"),
        ("a code page", b"{\n\"banner\": \"Caf\xe9\"}", "~/box.json: line 2 is neither UTF-8 nor UTF-16; save the file as UTF-8"),
        ("empty", b"", "box.json: line 1, column 1: EOF while parsing a value"),
        ("a list", b"[]", "box.json: the manifest must be a set of keys and values, not a list"),
    ];
    table(cases, |text| project.refusal("box.json", text));
}

#[test]
#[rustfmt::skip]
fn bad_settings_are_explained_and_the_previous_phar_stays() {
    let project = Project::with("index.php a/x b/x");
    project.build(&json!({"output": "app.phar"}));
    let before = fs::read(project.root.join("app.phar")).unwrap();
    project.write("c/star*", "");
    let cases = [
        ("a misspelt key", json!({"compresion": "GZ"}), r#"box.json: unknown key "compresion"; did you mean "compression"?"#),
        ("a misspelt choice", json!({"compression": "GZIP"}), r#"box.json: unknown compression "GZIP"; did you mean "GZ"?"#),
        ("chmod", json!({"chmod": 755}), r#"box.json: "chmod" must be octal digits in quotes, such as "0755", not 755"#),
        ("files", json!({"files": [1]}), r#"box.json: "files" must be a list of strings, not 1"#),
        ("main", json!({"main": true}), r#"box.json: "main" must be a path or false, not true"#),
        ("a misspelt compactor", json!({"compactors": [r"KevinGH\Box\Compactor\Scoper"]}),
            r#"box.json: unknown compactor "Scoper"; did you mean "PhpScoper"?"#),
        ("php-scoper", json!({"php-scoper": true}), r#"box.json: "php-scoper" must be a string, not true"#),
        ("a finder's key", json!({"finder": [{"in": ".", "notname": "x"}]}), r#"box.json: unknown key "notname"; did you mean "notName"?"#),
        ("a finder without a place", json!({"finder": [{"name": "x"}]}), r#"box.json: a finder does not say where to look; give it an "in""#),
        ("a finder's date", json!({"finder": [{"in": ".", "date": "since lately"}]}),
            r#"box.json: cannot read the date "lately"; write it like 2024-05-31, "yesterday" or "2 hours ago""#),
        ("timestamp", json!({"timestamp": "yesterday"}),
            r#"box.json: cannot read the date "yesterday"; write a date from 1970 to 2105, like 2024-05-31 or 2024-05-31T14:00:00+02:00"#),
        ("no key", json!({"algorithm": "OPENSSL"}), r#"box.json: an OPENSSL signature needs a private key; set "key" to the path of a PEM file"#),
        ("a missing file", json!({"files": ["missing.php"]}),
            r#""files" names "~/missing.php", which does not exist; correct the path, or create it before the build"#),
        ("a folder as a file", json!({"files": ["a"]}), r#""files" names the folder "a"; move it to "directories""#),
        ("one name twice", json!({"directories": ["a", "b"], "map": [{"a": "b"}]}),
            r#"both "~/a/x" and "~/b/x" would be stored as "b/x"; leave one out, or map them to different names"#),
        ("outside", json!({"base-path": "a", "main": "../index.php"}),
            r#"cannot pack "~/index.php": it lies outside the project; build from a folder that holds it, or map it to another name"#),
        ("over the main script", json!({"output": "index.php", "directories": []}),
            r#"the phar cannot replace "~/index.php"; give it a file name of its own, such as app.phar"#),
        ("a name that PHP refuses", json!({}), r#"cannot pack "~/c/star*": PHP cannot open such a name (star); rename it or leave it out"#),
        ("a stub without an end", json!({"stub": "a/x", "directories": []}), r#"the stub "a/x" has no end; finish it with __HALT_COMPILER();"#),
        ("code in a shebang", json!({"shebang": "#!/bin/php\n<?php evil();"}),
            "box.json: a shebang is one line that starts with #! and holds no PHP; for example: #!/usr/bin/env php"),
        ("alias", json!({"alias": "a/b"}), r#"box.json: invalid alias "a/b"; use a name such as app.phar, without / \ : or ;"#),
    ];
    table(cases, |mut settings| {
        settings.as_object_mut().unwrap().entry("output").or_insert("app.phar".into());
        project.refusal("box.json", settings.to_string())
    });
    assert_eq!(fs::read(project.root.join("app.phar")).unwrap(), before);
}

#[test]
#[rustfmt::skip]
fn composers_settings_are_explained() {
    let cases = [
        ("a constraint", json!({"require": {"php": "newest"}}),
            r#"cannot read the PHP version "newest" that the application requires; correct it, or set "check-requirements" to false"#),
        ("vendor-dir", json!({"config": {"vendor-dir": "{$cache-dir}/x"}}),
            r#"cannot tell which folder Composer's "vendor-dir" means by "{$cache-dir}/x"; set the variable that it names, or give the folder in COMPOSER_VENDOR_DIR"#),
    ];
    table(cases, |composer| {
        let project = Project::with("index.php");
        project.write_json("composer.json", &composer);
        project.refusal("box.json", r#"{"dump-autoload": false}"#)
    });
}

#[test]
#[rustfmt::skip]
fn settings_without_effect_are_named() {
    let project = Project::with("index.php banner.txt");
    project.write("stub.php", "<?php __HALT_COMPILER();");
    let cases = [
        ("all in order", json!({"alias": "a", "shebang": "#!php", "banner": "b", "intercept": true}), ""),
        ("own stub", json!({"stub": "stub.php", "alias": "a", "shebang": "#!php", "banner": "b", "intercept": true}), "alias shebang banner intercept"),
        ("switched off anyway", json!({"stub": "stub.php", "shebang": false, "banner": false, "intercept": false}), ""),
        ("default stub", json!({"stub": false, "alias": "a", "banner-file": "banner.txt"}), "banner-file"),
        ("two banners", json!({"banner": "b", "banner-file": "banner.txt"}), "banner"),
        ("no scoper", json!({"php-scoper": "scoper.inc.php"}), "php-scoper"),
        ("no compactor", json!({"annotations": false}), "annotations"),
        ("no key signature", json!({"key": "key.pem", "key-pass": true}), "key key-pass"),
        ("no placeholder", json!({"datetime-format": "Y", "replacement-sigil": "%"}), "datetime-format replacement-sigil"),
        ("no dump", json!({"dump-autoload": false, "exclude-dev-files": true}), "exclude-dev-files"),
        ("no composer.json", json!({"dump-autoload": true, "check-requirements": true}), "dump-autoload check-requirements"),
    ];
    table(cases, |settings| {
        project.plan(&settings);
        let warnings = project.warnings();
        let keys = warnings.lines().map(|it| it.split_once("\" has no effect").unwrap().0);
        keys.collect::<Vec<_>>().join(" ").replace('"', "")
    });
}

#[test]
fn every_key_is_in_the_manual() {
    let manual = include_str!("../../../../docs/box-json.md");
    let refusal = Project::with("").refusal("box.json", r#"{"?": 1}"#);
    let (_, keys) = refusal.split_once("use one of: ").unwrap();
    let missing: Vec<_> = keys
        .split(", ")
        .filter(|it| !manual.contains(&format!("`{it}`")))
        .collect();
    assert!(missing.is_empty(), "{missing:?}");
}
