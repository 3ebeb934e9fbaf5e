use pharox_core::{Content, Entry, EntryTable, Kind, name};

fn table(names: &[&str]) -> EntryTable {
    let mut table = EntryTable::default();
    for text in names {
        let (name, kind) = match text.split_once(" -> ") {
            Some((name, target)) => (name, Kind::Symlink(target.as_bytes().into())),
            None => (*text, Kind::File),
        };
        table.insert(
            name.as_bytes(),
            Entry::new(kind, 0o644, 0, Content::default()),
        );
    }
    table
}

fn names(table: &EntryTable) -> Vec<String> {
    table.iter().map(|(name, _)| name::lossy(name)).collect()
}

#[test]
fn children_are_listed_once_though_other_names_sort_between() {
    let table = table(&["b/c/d", "b.php", "b/e", "b0", "b-", "a"]);
    assert_eq!(
        table.children(b""),
        [&b"a"[..], b"b", b"b-", b"b.php", b"b0"]
    );
    assert_eq!(table.children(b"b"), [b"b/c", b"b/e"]);
    assert!(table.is_dir(b"b/c") && !table.is_dir(b"b/e") && !table.exists(b"b/x"));
}

#[test]
fn a_directory_outlives_its_last_file() {
    let mut table = table(&["a/b/c"]);
    table.remove(b"a/b/c");
    assert!(table.is_empty() && table.is_dir(b"a/b"));
    table.remove(b"a/b");
    assert!(!table.exists(b"a/b") && table.is_dir(b"a"));
}

#[test]
fn renaming_a_directory_moves_only_what_is_below_it() {
    let mut table = table(&["a/x/y", "ab", "a/z"]);
    table.rename(b"a", b"new/a");
    assert_eq!(names(&table), ["ab", "new/a/x/y", "new/a/z"]);
    assert!(!table.exists(b"a"));
}

#[test]
fn order_survives_many_removals() {
    let all: Vec<String> = (0..500).rev().map(|number| number.to_string()).collect();
    let mut table = table(&all.iter().map(String::as_str).collect::<Vec<_>>());
    all[1..499]
        .iter()
        .for_each(|name| assert!(table.remove(name.as_bytes()).is_some()));
    assert_eq!(names(&table), ["499", "0"]);
    assert!(table.get(b"0").is_some());
}

#[test]
fn links_resolve_inside_the_archive() {
    let table = table(&[
        "d/f",
        "d/up -> ../../../d",
        "root -> /d/f",
        "a -> b",
        "b -> a",
    ]);
    assert_eq!(table.resolve(b"d/up/up/f").as_deref(), Some(&b"d/f"[..]));
    assert_eq!(table.resolve(b"root").as_deref(), Some(&b"d/f"[..]));
    assert_eq!(table.resolve(b"a"), None);
}

#[test]
fn forty_links_are_followed_and_no_more() {
    let links: Vec<String> = (0..41)
        .map(|number| format!("{number} -> {}", number + 1))
        .collect();
    let table = table(&links.iter().map(String::as_str).collect::<Vec<_>>());
    assert_eq!(table.resolve(b"1").as_deref(), Some(&b"41"[..]));
    assert_eq!(table.resolve(b"0"), None);
}

#[test]
fn a_listing_follows_what_is_added_and_replaced_after_it() {
    let mut table = table(&["a/x"]);
    assert_eq!(table.children(b"a"), [b"a/x"]);
    table.remove(b"a/x");
    for name in ["a/y", "b/z", "a/y"] {
        let entry = Entry::new(Kind::File, 0o644, 0, Content::default());
        table.insert(name.as_bytes(), entry);
    }
    assert_eq!(table.children(b""), [b"a", b"b"]);
    assert_eq!(names(&table), ["a/y", "b/z"]);
}

proptest::proptest! {
    #[test]
    fn names_are_normalized_part_by_part(path in "[a./]{0,40}") {
        let mut kept = Vec::new();
        for part in path.split('/') {
            match part {
                "" | "." => {}
                ".." => drop(kept.pop()),
                _ => kept.push(part),
            }
        }
        let mut url = b"phar://x/".to_vec();
        name::append_normalized(&mut url, path.as_bytes());
        assert_eq!(name::lossy(&url), format!("phar://x/{}", kept.join("/")));
        assert_eq!(name::lossy(&name::normalize(path.as_bytes())), kept.join("/"));
    }
}
