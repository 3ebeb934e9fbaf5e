//! From a built phar's requirements to its Dockerfile.

use pharox_build::{Requirements, dockerfile};
use serde_json::{Value, json};

use crate::support::{Project, table};

/// The lines that start with one of `instructions`, or the error.
fn lines(required: Value, file: &str, instructions: &[&str]) -> String {
    let project = Project::with("index.php");
    project.write_json("composer.json", &json!({"require": required}));
    let archive = project.build(&json!({"dump-autoload": false, "compression": "BZ2"}));
    match dockerfile(&Requirements::of_archive(&archive).unwrap(), &[file.into()]) {
        Ok(text) => {
            let lines = text
                .lines()
                .filter(|line| instructions.iter().any(|it| line.starts_with(it)));
            lines.collect::<Vec<_>>().join(" | ")
        }
        Err(error) => error.message,
    }
}

#[test]
#[rustfmt::skip]
fn the_image_meets_the_requirements() {
    let cases = [
        ("the newest series", json!({"php": ">=7.4 <8.3"}), "FROM php:8.2-cli-alpine | RUN install-php-extensions bz2"),
        ("from a patch release on", json!({"php": "~8.1.5"}), "FROM php:8.1-cli-alpine | RUN install-php-extensions bz2"),
        ("one release", json!({"php": "8.1.5", "ext-zend-opcache": "*"}), "FROM php:8.1.5-cli-alpine | RUN install-php-extensions opcache bz2"),
        ("no image", json!({"php": "^5.6"}), "no PHP image from 7.0 to 8.5 meets ^5.6"),
        ("a command for a name", json!({"ext-a; reboot": "*"}), r#"the phar requires "a; reboot", which is not the name of an extension"#),
    ];
    table(cases, |required| lines(required, "app.phar", &["FROM", "RUN"]));
}

#[test]
#[rustfmt::skip]
fn paths_stay_text() {
    let cases = [
        ("spaces", "my app/a b.phar", r#"COPY ["my app/a b.phar", "/a b.phar"] | ENTRYPOINT ["php", "/a b.phar"]"#),
        ("a variable and quotes", "$x\".phar", r#"COPY ["\\$x\\\".phar", "/\\$x\\\".phar"] | ENTRYPOINT ["php", "/$x\".phar"]"#),
        ("wildcards", "[a]*.phar", r#"COPY ["[[]a][*].phar", "/[a]*.phar"] | ENTRYPOINT ["php", "/[a]*.phar"]"#),
        ("a new line", "a\nRUN b", r#"a Dockerfile cannot name "a\nRUN b""#),
    ];
    table(cases, |file| lines(json!({}), file, &["COPY [", "ENTRYPOINT"]));
}
