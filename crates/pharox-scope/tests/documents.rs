//! Composer's manifests and Symfony's configuration.

use pharox_scope::{Scoper, Settings, Symbols, Unreadable};
use serde_json::{Value, json};

fn scope(path: &str, contents: &str) -> Result<Option<String>, Unreadable> {
    let mut settings = Settings::new(r"My\Own");
    settings.exclude.namespaces.exact.push("Host".into());
    let scoped = Scoper::new(settings).unwrap().scope(
        path.as_bytes(),
        contents.as_bytes(),
        &mut Symbols::default(),
    )?;
    Ok(scoped.map(|bytes| String::from_utf8(bytes).unwrap()))
}

fn scope_json(path: &str, document: &Value) -> Value {
    let scoped = scope(path, &document.to_string()).unwrap();
    scoped.map_or(document.clone(), |text| {
        serde_json::from_str(&text).unwrap()
    })
}

/// `~` marks where the prefix goes, and `^` where it goes with doubled backslashes.
fn assert_marked(path: &str, marked: &str) {
    let source = marked.replace(['~', '^'], "");
    let expected = marked.replace('~', r"My\Own\").replace('^', r"My\\Own\\");
    assert_eq!(
        scope(path, &source).unwrap(),
        (expected != source).then_some(expected),
        "{path}: {source}"
    );
}

#[test]
fn autoload_sections() {
    let cases = [
        (
            "PSR-4",
            json!({"psr-4": {"A\\": ["a", "b"]}}),
            json!({"psr-4": {"My\\Own\\A\\": ["a", "b"]}}),
        ),
        (
            "fallback",
            json!({"psr-4": {"": "src"}}),
            json!({"psr-4": {"My\\Own\\": "src"}}),
        ),
        (
            "excluded",
            json!({"psr-4": {"Host\\": "src"}}),
            json!({"psr-4": {"Host\\": "src"}}),
        ),
        (
            "keys that meet",
            json!({"psr-4": {"A\\": "a", "My\\Own\\A\\": "b"}}),
            json!({"psr-4": {"My\\Own\\A\\": ["a", "b"]}}),
        ),
        (
            "PSR-0",
            json!({"psr-0": {"Mapper": "src/", "Old_": ["src/", "lib"]}}),
            json!({"classmap": ["src/", "lib"]}),
        ),
        (
            "PSR-0, partly excluded",
            json!({"psr-0": {"Host\\": "a", "A\\": "b"}, "classmap": ["c"]}),
            json!({"psr-0": {"Host\\": "a"}, "classmap": ["c", "b"]}),
        ),
        (
            "PSR-0 tests, which may be missing",
            json!({"psr-0": {"A\\Test\\": "tests/"}, "psr-4": []}),
            json!({"psr-4": {"My\\Own\\A\\Test\\": "tests/A/Test"}}),
        ),
        (
            "wrong types",
            json!({"psr-4": 1, "psr-0": "a"}),
            json!({"psr-4": 1, "psr-0": "a"}),
        ),
    ];
    for (name, before, after) in cases {
        let (before, after) = (json!({"autoload": before}), json!({"autoload": after}));
        assert_eq!(scope_json("composer.json", &before), after, "{name}");
        let installed = "vendor/composer/installed.json";
        assert_eq!(
            scope_json(installed, &json!([before])),
            json!([after]),
            "{name}"
        );
        assert_eq!(
            scope_json(installed, &json!({"packages": [before]})),
            json!({"packages": [after]}),
            "{name}"
        );
        assert_eq!(
            scope_json("data/installed.json", &json!([before])),
            json!([before]),
            "{name}"
        );
    }
}

#[test]
fn laravel_classes() {
    let package = |prefix: &str| {
        let providers = [format!("{prefix}A\\Provider"), "Host\\Provider".into()];
        json!({"extra": {"laravel": {"providers": providers, "aliases": {"Short": format!("{prefix}A\\Facade")}}}})
    };
    assert_eq!(
        scope_json("a/composer.json", &package("")),
        package("My\\Own\\")
    );
}

#[test]
fn json_keeps_its_order_in_composers_layout() {
    let scoped = scope(
        "composer.json",
        r#"{"z":{},"autoload-dev":{"psr-4":{"A\\":"t/é"}}}"#,
    )
    .unwrap()
    .unwrap();
    let expected = r#"{
    "z": {},
    "autoload-dev": {
        "psr-4": {
            "My\\Own\\A\\": "t/é"
        }
    }
}
"#;
    assert_eq!(scoped, expected);
    assert_eq!(scope("composer.json", &scoped).unwrap(), None);
}

#[test]
fn broken_json_has_its_line() {
    assert_eq!(
        scope("composer.json", "{\n\"a\": 1,\n}")
            .unwrap_err()
            .to_string(),
        "line 3: trailing comma"
    );
}

#[test]
fn yaml_lines() {
    let lines = [
        r"~Acme\Mailer: null",
        r"~App\: { resource: '../src/*' }",
        r#""^App\\": { class: "^Acme\\Mailer" }"#,
        r"class: \~Acme\Mailer # the usual one",
        r"arguments: ['@~Acme\Mailer', '@?~Acme\Log', '@~Acme\Cache.inner']",
        r"- !php/const ~Acme\Mailer::PORT",
        r"- !tagged_iterator ~Acme\Handler",
        r"~Acme\Mailer $backup: '@mailer'",
        r#"- '@=service("^Acme\\Mailer").port()'"#,
        "- ~phpDocumentor\\Reflection\r",
        r"- [Host\Mailer, My\Own\Acme\Mailer, \Exception, Mailer]",
        r"Host\: { resource: src }",
        r"# class: Acme\Mailer",
        r"- ['C:\Users\Ada', 'C:\Program Files\Acme\Tool', '\\server\Share', src\Kernel.php, '%dir%\Logs\App']",
        r"- ['/Acme\Mailer/', '\d\w', 'id\S', 'a\Sb+', 'Y-m-d\TH:i:s']",
        r#"- ["a\nb", "One\tTwo", "\\", "\""]"#,
        r"text: Acme\Mailer sends it, by Acme\Transport",
    ];
    for line in lines {
        assert_marked("services.yaml", &format!("services:\n    {line}\n"));
    }
}

#[test]
fn kinds_of_file() {
    let cases = [
        (
            "config/routes.yml",
            r"home: { controller: ~App\Home::show }",
        ),
        ("translations/messages.yaml", r"example: Acme\Mailer"),
        ("services.txt", "services:\n  Acme\\Mailer: null"),
        (
            "phpunit.xml",
            r#"<phpunit><listener class="Acme\Listener"/></phpunit>"#,
        ),
        (
            "a.xml",
            r#"<map xmlns="http://symfony.com/schema/dic/constraint-mapping"><class name="~App\User"/></map>"#,
        ),
        (
            "services.xml",
            r#"<container><services>
                <prototype namespace="~App\" resource="..\Source\*"/>
                <service id="~Acme\Mailer" class='\~Acme\Smtp' parent="Host\Mailer">
                    <argument type="constant">~Acme\Mailer::PORT</argument>
                    <argument>C:\Users\Ada</argument>
                </service>
            </services></container>"#,
        ),
    ];
    for (path, marked) in cases {
        assert_marked(path, marked);
    }
}
