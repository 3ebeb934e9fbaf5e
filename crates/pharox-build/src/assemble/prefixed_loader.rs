//! Fits the autoloader that Composer has written to prefixed code.

use pharox_core::name;
use pharox_core::source::{declarations, tokens};

use super::entries::Entries;
use crate::prefixing::{MOVED_AUTOLOADER, Prefixer};
use crate::{Context, Error, Plan, Result, text};

const VERSIONS: &str = "Composer\\InstalledVersions";

pub fn install(
    prefixer: &Prefixer,
    entries: &mut Entries,
    plan: &Plan,
    context: &Context,
) -> Result<()> {
    let Some(vendor) = plan.vendor_name() else {
        if prefixer.exposes_functions() {
            context.host.warn(
                "exposed functions will not answer to their old names: that takes an autoloader \
                 that Composer writes for the phar",
            );
        }
        return Ok(());
    };
    let entry_point = name::join(&vendor, b"autoload.php");
    let composers = read(entries, &entry_point)
        .ok_or_else(|| Error::new("Composer has written no autoloader"))?;
    entries.put(&name::join(&vendor, MOVED_AUTOLOADER.as_bytes()), composers);
    entries.put(&entry_point, prefixer.loader(MOVED_AUTOLOADER));
    map_installed_versions(
        prefixer.prefix(),
        entries,
        &name::join(&vendor, b"composer"),
    );
    Ok(())
}

/// Composer maps this class of its own without looking at what the file declares.
fn map_installed_versions(prefix: &str, entries: &mut Entries, folder: &[u8]) {
    let prefixed = format!("{prefix}\\{VERSIONS}");
    let code = read(entries, &name::join(folder, b"InstalledVersions.php")).unwrap_or_default();
    let declared = declarations(tokens(&code));
    if !declared.iter().any(|it| name::lossy(&it.name) == prefixed) {
        return;
    }
    let [old, new] = [VERSIONS, &prefixed].map(|it| format!("'{}' =>", it.replace('\\', "\\\\")));
    for file in ["autoload_classmap.php", "autoload_static.php"] {
        let name = name::join(folder, file.as_bytes());
        let map = read(entries, &name).unwrap_or_default();
        if let Some(map) = text::replace(&map, old.as_bytes(), new.as_bytes()) {
            entries.put(&name, map);
        }
    }
}

fn read(entries: &Entries, name: &[u8]) -> Option<Vec<u8>> {
    entries.table.get(name)?.content.to_vec(name).ok()
}
