//! In a host with threads, what one of them does leaves the others alone.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::sync::Mutex;
use std::thread;

use pharox_core::{Archive, Entry, Format, Kind, Options, Trust, os};

#[test]
fn reading_the_umask_does_not_change_it() {
    static LOCK: Mutex<()> = Mutex::new(());
    os::environment::set_host(os::environment::Host {
        access: |body| {
            let _held = LOCK.lock();
            body();
        },
        has_threads: true,
    });
    rustix::process::umask(rustix::fs::Mode::from_raw_mode(0o027));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("new");
    thread::scope(|scope| {
        let creating = scope.spawn(|| {
            for _ in 0..2000 {
                let created = fs::File::create(&path).unwrap().metadata().unwrap();
                assert_eq!(created.permissions().mode() & 0o777, 0o640);
                fs::remove_file(&path).unwrap();
            }
        });
        while !creating.is_finished() {
            assert_eq!(os::umask(), 0o027);
        }
    });
}

#[test]
fn an_archive_outlives_its_file_however_many_another_thread_opens() {
    let (folder, options) = (tempfile::tempdir().unwrap(), Options::default());
    let [own, other] = ["own.tar", "other.tar"].map(|name| folder.path().join(name));
    let bytes = vec![b'x'; 1 << 20];
    let mut archive = Archive::new(Format::Tar);
    let entry = Entry::fresh(Kind::File, 0o644, bytes.clone().into(), &options);
    archive.entries.insert(&b"a"[..], entry);
    archive.commit(&other, &options).unwrap();
    fs::copy(&other, &own).unwrap();

    let open = |path| Archive::open(path, Trust::Verify, &options).unwrap();
    let running = open(&own);
    let many = || (0..300).map(|_| open(&other)).collect::<Vec<_>>();
    let _many = thread::scope(|scope| scope.spawn(many).join().unwrap());
    fs::rename(&other, &own).unwrap();
    let content = &running.entries.get(b"a").unwrap().content;
    assert!(content.to_vec(b"a").unwrap() == bytes);
}
