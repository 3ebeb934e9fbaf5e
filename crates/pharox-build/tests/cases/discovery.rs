//! What discovery takes of a Composer project.

use serde_json::{Value, json};

use crate::support::{Project, table};

/// Every PHP file declares the class that PSR-4 expects there, for the prefix `Lib\`.
fn selected((files, package, application, settings): (&str, Value, Value, Value)) -> String {
    let project = Project::with(files);
    for file in files.split_whitespace().filter(|it| it.ends_with(".php")) {
        let place = format!("Lib/{}", file.trim_start_matches("vendor/acme/config/"));
        let (namespace, class) = place.trim_end_matches(".php").rsplit_once('/').unwrap();
        project.write(
            file,
            format!(
                "<?php namespace {}; class {class} {{}}",
                namespace.replace('/', "\\")
            ),
        );
    }
    let (mut package, mut settings) = (package, settings);
    package["name"] = "acme/config".into();
    project.write_json(
        "vendor/composer/installed.json",
        &json!({"packages": [package], "dev": true}),
    );
    project.write_json("composer.json", &application);
    settings["main"] = false.into();
    project
        .selected(&settings)
        .replace("vendor/acme/config/", "P/")
}

#[test]
#[rustfmt::skip]
fn what_composer_loads_is_taken() {
    let (none, src) = (|| json!({}), || json!({"autoload": {"psr-4": {"App\\": "src"}}}));
    let autoload = |section: Value| json!({"autoload": section});
    let cases = [
        ("the blacklist spares a package's name",
            ("vendor/acme/config/a.ini vendor/acme/config/config/b.ini src/config/c.ini", none(), src(), json!({"blacklist": ["config", "acme"]})), "P/a.ini"),
        ("but can name a package by its path",
            ("vendor/acme/config/a.ini src/b.ini", none(), src(), json!({"blacklist": ["vendor/acme/config"]})), "src/b.ini"),
        ("an autoload path with a skipped name",
            ("vendor/acme/config/dist/a.txt vendor/acme/config/docs/b.txt", autoload(json!({"psr-4": {"X\\": "dist/"}})), src(), none()), "P/dist/a.txt"),
        ("one file below a skipped folder",
            ("vendor/acme/config/tests/a.php vendor/acme/config/tests/b.php", autoload(json!({"files": ["tests/a.php"]})), src(), none()), "P/tests/a.php"),
        ("a wildcard",
            ("vendor/acme/config/build/x/lib/A.php vendor/acme/config/build/x/B.php", autoload(json!({"classmap": ["build/*/lib"]})), src(), none()), "P/build/x/lib/A.php"),
        ("a skipped folder with classes, and one without",
            ("vendor/acme/config/spec/A.php vendor/acme/config/spec/a.txt vendor/acme/config/doc/b.txt", autoload(json!({"psr-4": {"Lib\\": ""}})), src(), none()),
            "P/spec/A.php P/spec/a.txt"),
        ("tests that the autoloader does not find",
            ("vendor/acme/config/tests/A.php", autoload(json!({"psr-4": {"Other\\": ""}})), src(), none()), ""),
        ("tests that are excluded from the class map",
            ("vendor/acme/config/Tests/A.php vendor/acme/config/x/Tests/B.php",
                autoload(json!({"psr-4": {"Lib\\": ""}, "exclude-from-classmap": ["/Tests/", "**/Tests"]})), src(), none()), ""),
        ("include-path",
            ("vendor/acme/config/build/a.txt legacy/b.txt other/c.txt", json!({"include-path": ["build"]}),
                json!({"autoload": {"psr-4": {"App\\": "src"}}, "include-path": ["legacy/"]}), none()), "legacy/b.txt P/build/a.txt"),
        ("install-path",
            ("modules/blog/a.txt modules/blog/docs/b.txt modules/c.txt", json!({"install-path": "../../modules/blog"}), src(), none()), "modules/blog/a.txt"),
        ("autoload-dev stays out",
            ("vendor/acme/config/a.txt tests/a.php", none(), json!({"autoload": {"psr-4": {"App\\": "src"}}, "autoload-dev": {"files": ["tests/a.php"]}}), none()), "P/a.txt"),
        ("unless the autoloader is to load it",
            ("vendor/acme/config/a.txt tests/a.php", none(), json!({"autoload": {"psr-4": {"App\\": "src"}}, "autoload-dev": {"files": ["tests/a.php"]}}),
                json!({"exclude-dev-files": false})), "tests/a.php P/a.txt"),
        ("every top folder, without an autoload section",
            ("vendor/acme/config/a.txt dist/b.css dist/docs/c.txt .cache/d", none(), none(), none()), "dist/b.css P/a.txt"),
    ];
    table(cases, selected);
}

#[test]
#[rustfmt::skip]
fn what_serves_only_the_build_stays_out() {
    let project = Project::with("index.php banner.txt composer.phar");
    project.write("stub.php", "<?php __HALT_COMPILER();");
    let cases = [
        ("stub", json!({"stub": "stub.php"}), "banner.txt index.php"),
        ("banner", json!({"banner-file": "banner.txt"}), "index.php stub.php"),
        ("unless it is listed", json!({"stub": "stub.php", "files": ["stub.php", "composer.phar"]}), "banner.txt composer.phar index.php stub.php"),
    ];
    table(cases, |settings| project.selected(&settings));
}

#[test]
fn a_skipped_top_folder_that_may_matter_is_named() {
    let project = Project::with("index.php dist/site.css build/old.phar tests/a.php");
    assert_eq!(project.selected(&json!({})), "index.php");
    let warnings = project.warnings();
    assert!(
        warnings.contains("\"dist\"") && warnings.lines().count() == 1,
        "{warnings}"
    );
    project.plan(&json!({"blacklist": ["dist"]}));
    assert_eq!(project.warnings(), "");
}
