//! Warns of settings that ask for something and cannot have it.

use serde_json::Value;

use super::settings::Settings;
use super::stub::Kind;
use crate::Context;
use crate::composer::Project;
use crate::fields::Fields;

pub fn warn(fields: Fields, settings: &Settings, context: &Context) {
    let is_set = |key| fields.get(key).is_some();
    let is_on = |key| fields.get(key).is_some_and(|it| *it != Value::Bool(false));
    let kind = &settings.stub.kind;
    let (is_generated, is_own) = (
        matches!(kind, Kind::Generated),
        matches!(kind, Kind::File(_)),
    );
    let (has_key, dumps) = (
        settings.algorithm.needs_key(),
        settings.dumps_autoloader != Some(false),
    );
    let not_generated = "unless the stub is generated";
    let not_openssl = "unless \"algorithm\" is OPENSSL";
    let no_datetime = "without \"datetime\"";
    for (key, is_void, reason) in [
        ("alias", is_own, "with a stub of your own"),
        ("shebang", !is_generated, not_generated),
        ("banner", !is_generated, not_generated),
        (
            "banner",
            is_generated && is_set("banner-file"),
            "beside \"banner-file\"",
        ),
        ("banner-file", !is_generated, not_generated),
        ("intercept", !is_generated, not_generated),
        (
            "check-requirements",
            matches!(kind, Kind::Default),
            "when \"stub\" is false",
        ),
        (
            "exclude-dev-files",
            !dumps,
            "when \"dump-autoload\" is false",
        ),
        (
            "php-scoper",
            !settings.processor.prefixes(),
            "without the PhpScoper compactor",
        ),
        ("key", !has_key, not_openssl),
        ("key-pass", !has_key, not_openssl),
        ("datetime-format", !is_set("datetime"), no_datetime),
        ("datetime_format", !is_set("datetime"), no_datetime),
        (
            "datetime_format",
            is_set("datetime-format"),
            "beside \"datetime-format\"",
        ),
        (
            "replacement-sigil",
            settings.placeholders.is_empty(),
            "without a placeholder",
        ),
    ] {
        if is_void && is_on(key) {
            say(key, reason, context);
        }
    }
    // Here `false` asks for something too.
    if is_set("annotations") && settings.processor.php.is_none() {
        say("annotations", "without the Php compactor", context);
    }
}

pub fn warn_for_project(settings: &Settings, project: &Project, context: &Context) {
    for (key, value) in [
        ("dump-autoload", settings.dumps_autoloader),
        (
            "exclude-dev-files",
            settings
                .excludes_dev
                .filter(|_| settings.dumps_autoloader != Some(false)),
        ),
        ("check-requirements", settings.stub.checks_requirements),
    ] {
        if value == Some(true) && !project.exists() {
            say(key, "without a composer.json", context);
        }
    }
}

fn say(key: &str, reason: &str, context: &Context) {
    context
        .host
        .warn(&format!("\"{key}\" has no effect {reason}"));
}
