use std::fs::File;
use std::time::{Duration, SystemTime};

use serde_json::{Value, json};

use crate::selection::TREE;
use crate::support::{Project, table};

fn found(project: &Project, mut finder: Value) -> String {
    finder["in"] = "B".into();
    project.selected(&json!({"main": false, "finder": [finder]}))
}

fn date(project: &Project, name: &str, time: SystemTime) {
    File::open(project.root.join(name))
        .unwrap()
        .set_modified(time)
        .unwrap();
}

#[test]
#[rustfmt::skip]
fn each_key_narrows_the_search() {
    let project = Project::with(TREE);
    project.write("B/big.txt", "needle ".repeat(300));
    project.write("B/b.php", "cafe\u{301}");
    date(&project, "B/BA.txt", SystemTime::UNIX_EPOCH + Duration::from_secs(978_307_200));
    date(&project, "B/big.txt", SystemTime::now() - Duration::from_secs(3 * 24 * 3600));
    let cases = [
        ("name", json!({"name": "*.{twig,txt}", "notName": "/^BIG/i"}), "B/BA.txt B/deep/er/d.twig"),
        ("exclude", json!({"exclude": ["tests", "deep/er"], "notPath": "A/"}), "B/BA.txt B/b.php B/big.txt"),
        ("path", json!({"path": "#^deep/#"}), "B/deep/er/d.twig"),
        ("one depth", json!({"depth": 1}), "B/A/ba.php B/tests/t.php"),
        ("two depths", json!({"depth": ["> 0", "!= 1"]}), "B/deep/er/d.twig"),
        ("size", json!({"size": ">= 2K"}), "B/big.txt"),
        ("date", json!({"date": "before 2002-01-01"}), "B/BA.txt"),
        ("relative date", json!({"date": "Until yesterday"}), "B/BA.txt B/big.txt"),
        ("relative dates", json!({"date": ["> now - 1 week", "< 2 days ago"]}), "B/big.txt"),
        ("contains", json!({"contains": "/nee+dle/", "append": ["README.md"]}), "B/big.txt README.md"),
        ("contents keep their form", json!({"contains": "cafe\u{301}", "notContains": "caf\u{e9}"}), "B/b.php"),
        ("dot files", json!({"ignoreDotFiles": false, "notName": "?*.*", "sortByName": true}), "B/.hidden"),
        ("version control", json!({"ignoreDotFiles": false, "ignoreVCS": false, "name": "HEAD"}), "B/.git/HEAD"),
    ];
    table(cases, |finder| found(&project, finder));
}

#[test]
#[rustfmt::skip]
fn ignored_files_are_those_that_git_ignores() {
    let cases = [
        ("nothing", (true, "", ""), "B/a.log B/b.php B/sub/c.log"),
        ("from the repository's root", (true, "*.log", ""), "B/b.php"),
        ("anchored", (true, "/B/a.log\r\n/b.php", ""), "B/b.php B/sub/c.log"),
        ("the nearer file wins", (true, "*.log", "!c.log"), "B/b.php B/sub/c.log"),
        ("nothing returns from an ignored folder", (true, "sub/", "!c.log"), "B/a.log B/b.php"),
        ("the searched folder is ignored", (true, "/B", ""), ""),
        ("braces are text", (true, "*.{log,php}", ""), "B/a.log B/b.php B/sub/c.log"),
        ("outside a repository", (false, "*.php", "*.log"), "B/a.log B/b.php"),
    ];
    table(cases, |(is_repository, outer, inner)| {
        let project = Project::with("B/a.log B/b.php B/sub/c.log");
        if is_repository {
            project.write(".git/HEAD", "");
        }
        project.write(".gitignore", outer);
        project.write("B/sub/.gitignore", inner);
        found(&project, json!({"ignoreVCSIgnored": true}))
    });
}
