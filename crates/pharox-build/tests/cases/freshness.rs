//! A vendor folder that is not what the project asks for is refused.

use serde_json::{Value, json};

use crate::support::{Project, table};

#[test]
#[rustfmt::skip]
fn installed_packages_are_compared_with_the_manifest_and_the_lock() {
    let one = |version: &str| json!({"name": "a/one", "version": version});
    let at = |commit: &str| json!({"name": "a/one", "version": "dev-main", "source": {"reference": commit}});
    let two = || json!({"name": "a/two", "version": "1.0.0"});
    let only = |package: Value| json!({"packages": [package]});
    let needs = |constraint: &str| json!({"a/one": constraint});
    let cases = [
        ("in step", (needs("^1"), only(one("1.0.0")), only(one("1.0.0"))), ""),
        ("Composer 1's list", (needs("^1"), only(one("1.0.0")), json!([one("1.0.0")])), ""),
        ("without require-dev", (needs("^1"), json!({"packages": [one("1.0.0")], "packages-dev": [two()]}), only(one("1.0.0"))), ""),
        ("replaced", (json!({"a/old": "*"}), Value::Null, only(json!({"name": "a/one", "replace": {"a/old": "*"}}))), ""),
        ("a metapackage", (json!({"a/all": "*"}), Value::Null, only(json!({"name": "a/all", "type": "metapackage"}))), ""),
        ("a branch", (needs("^2"), Value::Null, only(one("dev-main"))), ""),
        ("locked only", (needs("^1"), json!({"packages": [one("1.0.0"), two()]}), only(one("1.0.0"))),
            "composer.lock has a/two 1.0.0, but it is not installed; run: composer install"),
        ("another version", (needs("^1"), only(one("1.1.0")), only(one("1.0.0"))),
            "composer.lock has a/one 1.1.0, but 1.0.0 is installed; run: composer install"),
        ("another commit", (needs("dev-main"), only(at("b")), only(at("a"))),
            "composer.lock has a/one dev-main, but another commit of it is installed; run: composer install"),
        ("moved out of require-dev", (needs("^1"), only(one("1.0.0")), json!({"packages": [one("1.0.0")], "dev-package-names": ["a/one"]})),
            "composer.lock has a/one 1.0.0, but it is installed for development only; run: composer install"),
        ("required only", (json!({"A/Two": "*"}), Value::Null, only(one("1.0.0"))),
            "composer.json requires a/two *, but it is not installed; run: composer update a/two"),
        ("a raised constraint", (needs("^2"), only(one("1.0.0")), only(one("1.0.0"))),
            "composer.json requires a/one ^2, but 1.0.0 is installed; run: composer update a/one"),
        ("a deleted folder", (json!({}), Value::Null, only(two())),
            "the package a/two is missing from \"vendor/a/two\"; run: composer install"),
        ("left over", (json!({}), json!({"packages": []}), only(one("1.0.0"))),
            "a/one is installed, but is not in composer.lock; run: composer install"),
    ];
    table(cases, |(required, lock, installed)| {
        let project = Project::with("index.php vendor/a/one/a.txt");
        project.write_json("composer.json", &json!({"require": required}));
        project.write_json("vendor/composer/installed.json", &installed);
        if !lock.is_null() {
            project.write_json("composer.lock", &lock);
        }
        project.plans().map_or_else(|error| error.to_string(), |_| project.warnings())
    });
}
