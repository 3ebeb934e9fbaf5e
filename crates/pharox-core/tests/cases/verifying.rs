//! A large phar is hashed while it is parsed, which must not change any verdict.

use pharox_core::{Algorithm, Archive, Entry, Format, Kind, Options, Signer, Trust};

use crate::support::Scratch;

fn signed(scratch: &Scratch, format: Format, signer: Signer, content: Vec<u8>) -> Vec<u8> {
    let mut archive = Archive::new(format);
    archive.signer = Some(signer);
    let entry = Entry::new(Kind::File, 0o644, 0, content.into());
    archive.entries.insert(&b"QQQ"[..], entry);
    let path = scratch.path("archive");
    archive.commit(&path, &Options::default()).unwrap();
    std::fs::read(path).unwrap()
}

fn verdict(bytes: &[u8], trust: Trust) -> String {
    let [alone, side_by_side] = [1, 2].map(|threads| {
        let options = Options {
            threads,
            ..Options::default()
        };
        let archive = Archive::from_bytes(bytes.to_vec(), trust, &options);
        archive.map_or_else(|error| error.to_string(), |_| "good".into())
    });
    assert_eq!(alone, side_by_side);
    alone
}

fn flipped(bytes: &[u8], at: usize) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    bytes[at] ^= 1;
    bytes
}

#[test]
fn every_part_of_a_large_phar_is_verified() {
    let scratch = Scratch::with("openssl genrsa -out key 2048");
    let pem = std::fs::read(scratch.path("key")).unwrap();
    let keyed = Signer::with_key(Algorithm::OpenSslSha256, &pem, b"").unwrap();
    let public = keyed.public_key().unwrap();
    for (signer, trust, fault) in [
        (Signer::default(), Trust::Require, "broken signature"),
        (keyed, Trust::Key(&public), "broken openssl signature"),
    ] {
        let phar = signed(&scratch, Format::Phar, signer, vec![0; 5 << 20]);
        assert_eq!(verdict(&phar, trust), "good");
        let name = phar.windows(3).position(|it| it == b"QQQ").unwrap();
        for at in [8, name, 1 << 20, 5 << 20, phar.len() - 20] {
            let verdict = verdict(&flipped(&phar, at), trust);
            assert!(verdict.contains(fault), "byte {at}: {verdict}");
        }
    }
}

#[test]
fn a_phars_trailer_does_not_vouch_for_a_tar() {
    use sha2::Digest;
    let scratch = Scratch::with("");
    let tar = signed(&scratch, Format::Tar, Signer::default(), vec![0; 1 << 20]);
    let with_trailer = |tar: &[u8]| [tar, &sha2::Sha256::digest(tar), b"\x03\0\0\0GBMB"].concat();
    assert_eq!(verdict(&with_trailer(&tar), Trust::Verify), "good");
    let verdict = verdict(&with_trailer(&flipped(&tar, 4096)), Trust::Verify);
    assert!(verdict.contains("broken signature"), "{verdict}");
}
