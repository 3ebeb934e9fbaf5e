//! Files of a tree on disk, on their way into an archive.

use std::fs;

use pharox_core::{Archive, Entry, Format, Options, name, os, walk};

#[test]
fn files_come_in_the_order_of_their_whole_names() {
    let folder = tempfile::tempdir().unwrap();
    // Bytes on both sides of the slash, and more directories on a level than one job takes.
    let parts = ["a", "a b", "a-b", "a.b", "a0", "ab", "é"];
    let mut names = Vec::new();
    for (first, second) in parts.iter().flat_map(|a| parts.map(|b| (a, b))) {
        names.push(format!("{first}/{second}/deep/f"));
        names.push(format!("{first}/{second}/deep.f"));
        names.push(format!("{first}/{second}.f"));
    }
    for path in names.iter().map(|name| folder.path().join(name)) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, "").unwrap();
    }
    fs::create_dir(folder.path().join("empty")).unwrap();
    os::symlink("a".as_ref(), &folder.path().join("a.link")).unwrap();
    names.push("a.link".into());
    names.sort();

    let found = walk::files(folder.path(), &Options::default()).unwrap();
    let found_names: Vec<_> = found.iter().map(|file| name::lossy(&file.name)).collect();
    assert_eq!(found_names, names);
    for (file, name) in found.iter().zip(&names) {
        assert_eq!(file.path, folder.path().join(name));
        assert_eq!(file.metadata.is_symlink(), name == "a.link");
    }
}

#[test]
fn a_file_that_changes_size_after_it_was_listed_is_stored_whole() {
    let options = Options::default();
    for (listed, later) in [(0, 5), (5, 0), (5, 4), (5, 5), (5, 6), (5, 300_000)] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("f");
        fs::write(&path, vec![b'o'; listed]).unwrap();
        let entry = Entry::from_disk(&path, &path.metadata().unwrap(), &options);
        fs::write(&path, vec![b'n'; later]).unwrap();

        let mut archive = Archive::new(Format::Phar);
        archive.entries.insert(&b"f"[..], entry);
        let target = folder.path().join("a.phar");
        archive.commit(&target, &options).unwrap();
        let stored = archive.entries.get(b"f").unwrap().content.to_vec(b"f");
        assert!(stored.unwrap() == vec![b'n'; later], "{listed} to {later}");
    }
}
