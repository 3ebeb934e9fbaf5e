//! `files`, `directories`, `blacklist` and `map` choose and name the entries.

use pharox_core::name::lossy;
use serde_json::json;

use crate::support::{Project, table};

pub const TREE: &str = "index.php README.md auth.json .env A/a.php B/b.php B/A/ba.php B/BA.txt \
    B/.hidden B/.git/HEAD B/tests/t.php B/deep/er/d.twig B/big.txt";

#[test]
#[rustfmt::skip]
fn settings_choose_the_entries() {
    let project = Project::with(TREE);
    let cases = [
        ("discovery", json!({}), "A/a.php B/A/ba.php B/BA.txt B/b.php B/big.txt B/deep/er/d.twig index.php"),
        ("again, without its own output", json!({}), "A/a.php B/A/ba.php B/BA.txt B/b.php B/big.txt B/deep/er/d.twig index.php"),
        ("blacklist", json!({"blacklist": ["A", "B/deep/"]}), "B/BA.txt B/b.php B/big.txt index.php"),
        ("a file beats the blacklist", json!({"directories": ["A"], "blacklist": ["A"], "files": ["A/a.php", ".env"]}), ".env A/a.php index.php"),
        ("directories", json!({"directories": ["B"]}), "B/A/ba.php B/BA.txt B/b.php B/big.txt B/deep/er/d.twig B/tests/t.php index.php"),
        ("forced discovery", json!({"directories": ["B/tests"], "force-autodiscovery": true}),
            "A/a.php B/A/ba.php B/BA.txt B/b.php B/big.txt B/deep/er/d.twig B/tests/t.php index.php"),
        ("map", json!({"directories": ["A", "B/A"], "map": [{"B/A": "lib"}, {"": "app"}]}), "app/A/a.php app/index.php lib/ba.php"),
        ("an item may start above a listed folder", json!({"directories": ["B/deep/er", "A"], "blacklist": ["er/d.twig"]}), "A/a.php index.php"),
        ("the blacklist does not see above a listed folder", json!({"directories": ["B/A"], "blacklist": ["A"]}), "B/A/ba.php index.php"),
    ];
    table(cases, |settings| {
        let archive = project.build(&settings);
        archive.entries.iter().map(|(name, _)| lossy(name)).collect::<Vec<_>>().join(" ")
    });
}

#[test]
fn binary_files_are_not_processed() {
    let archive = Project::with(TREE).build(&json!({
        "directories": [], "files-bin": ["README.md"], "directories-bin": ["A"],
        "finder-bin": [{"in": "B", "name": "b.php"}], "replacements": {"word": "replaced"},
    }));
    let entries = archive.entries.iter();
    let found =
        entries.map(|(name, it)| lossy(name) + "=" + &lossy(&it.content.to_vec(name).unwrap()));
    assert_eq!(
        found.collect::<Vec<_>>(),
        [
            "A/a.php=@word@",
            "B/b.php=@word@",
            "README.md=@word@",
            "index.php=replaced"
        ]
    );
}

#[test]
#[rustfmt::skip]
fn accents_match_in_either_form() {
    for (on_disk, written) in [("caf\u{e9}", "cafe\u{301}"), ("cafe\u{301}", "caf\u{e9}")] {
        let project = Project::with(&format!("index.php src/{on_disk}/{on_disk}.txt"));
        project.write(".git/HEAD", "");
        project.write(".gitignore", written);
        let cases = [
            ("blacklist", json!({"blacklist": [written]}), "index.php"),
            ("exclude", json!({"finder": [{"in": "src", "exclude": written}]}), "index.php"),
            ("notName", json!({"finder": [{"in": "src", "notName": format!("{written}.*")}]}), "index.php"),
            ("notPath", json!({"finder": [{"in": "src", "notPath": format!("#^{written}/#")}]}), "index.php"),
            ("ignoreVCSIgnored", json!({"finder": [{"in": "src", "ignoreVCSIgnored": true}]}), "index.php"),
            ("files", json!({"directories": [], "files": [format!("src/{written}/{written}.txt")], "map": [{format!("src/{on_disk}/{on_disk}"): "x"}]}), "index.php x.txt"),
            ("map", json!({"map": [{format!("src/{written}/{written}"): "x"}]}), "index.php x.txt"),
        ];
        table(cases, |settings| project.selected(&settings));
    }
}

#[test]
#[rustfmt::skip]
fn every_file_has_its_explanation() {
    let project = Project::with(TREE);
    let finder = json!({"finder": [{"in": "B", "name": "*.php", "exclude": "A"}], "map": [{"B": "lib"}]});
    let cases = [
        ("main", (json!({}), "index.php"), "in as index.php: it is the main script"),
        ("clutter", (json!({}), "B/tests/t.php"), "out: discovery skips folders named \"tests\""),
        ("dot file", (json!({}), ".env"), "out: discovery skips dot files and version control"),
        ("blacklist", (json!({"blacklist": ["deep"]}), "B/deep/er"), "out: \"blacklist\" has \"deep\""),
        ("listed", (json!({"files": [".env"]}), ".env"), "in as .env: \"files\" lists it"),
        ("a folder", (json!({"directories": ["B"]}), "B/deep"), "in: \"directories\" lists its folder (1 file)"),
        ("renamed", (finder.clone(), "B/b.php"), "in as lib/b.php: \"finder\" finds it"),
        ("name", (finder.clone(), "B/BA.txt"), "out: \"finder\" refuses it by \"name\" or \"notName\""),
        ("exclude", (finder.clone(), "B/A/ba.php"), "out: \"finder\" refuses it by \"exclude\""),
        ("unreached", (finder, "A/a.php"), "out: no setting selects it, and \"directories\" or \"finder\" switches discovery off"),
        ("the output", (json!({"output": "A/a.php"}), "A/a.php"), "out: the build writes it"),
    ];
    table(cases, |(settings, path)| {
        let it = project.plan(&settings).explain(&project.root.join(path)).unwrap();
        let name = it.name.map(|name| format!(" as {name}")).unwrap_or_default();
        format!("{}{name}: {}", if it.is_included { "in" } else { "out" }, it.reason)
    });
    assert!(project.plan(&json!({})).explain(&project.root.join("absent")).is_err());
}
