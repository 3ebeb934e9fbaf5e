//! What the compactors keep.

use serde_json::{Value, json};

use crate::support::{Project, table};

const CODE: &str = r#"<?php
/**
 * Prose, with mail@example.org and {@link there}.
 *
 * @param int $id The key,
 *     in two lines.
 * @ORM\Table(
 *     name="a (b",
 *     @Index(columns={"c"})
 * )
 * @return void
 */
#[Route('/a')]   // why
function    show(/** @var int */ $id) {}
/** @Annotation */ class A {}"#;

fn processed((file, content, annotations): (&str, &str, Value)) -> String {
    let project = Project::with("index.php raw.php");
    let plan = project.plan(&json!({
        "compactors": [r"KevinGH\Box\Compactor\Php", r"KevinGH\Box\Compactor\Json"],
        "annotations": annotations, "directories": [], "files-bin": ["raw.php"],
    }));
    let bytes = plan.process(&project.root.join(file), content.into(), &project.context());
    String::from_utf8(bytes.unwrap())
        .unwrap()
        .replace('\n', "|")
}

#[test]
#[rustfmt::skip]
fn compactors_keep_what_programs_read() {
    let cases = [
        ("annotations", ("index.php", CODE, json!(true)),
            r#"<?php|/**|||||* @ORM\Table(|* name="a (b",|* @Index(columns={"c"})|* )|| */|#[Route('/a')]|function show( $id) {}|/** @Annotation */ class A {}"#),
        ("a list to ignore", ("index.php", CODE, json!({"ignore": [r"orm\table", "Annotation", "return"]})),
            r#"<?php|/**|||* @param int $id The key,|* in two lines.|||* @Index(columns={"c"})|* )|| */|#[Route('/a')]|function show(/** @var int */ $id) {}|class A {}"#),
        ("untouched doc comments", ("index.php", CODE, json!(false)),
            r#"<?php|/**| * Prose, with mail@example.org and {@link there}.| *| * @param int $id The key,| *     in two lines.| * @ORM\Table(| *     name="a (b",| *     @Index(columns={"c"})| * )| * @return void| */|#[Route('/a')]|function show(/** @var int */ $id) {}|/** @Annotation */ class A {}"#),
        ("JSON", ("data.json", "{\n  \"a b\": [1.0, 1e400, \"\\\" \\\\\"],\n  \"c\": {}\n}\n", json!(true)), r#"{"a b":[1.0,1e400,"\" \\"],"c":{}}"#),
        ("broken JSON", ("broken.json", r#"{ "a": "#, json!(true)), r#"{ "a": "#),
        ("a binary file", ("raw.php", "<?php // as it is", json!(true)), "<?php // as it is"),
    ];
    table(cases, processed);
}
