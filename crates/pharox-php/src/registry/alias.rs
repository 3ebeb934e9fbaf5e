use std::rc::Rc;

use super::handle::Handle;
use super::index::{INDEX, unload};

fn alias_owner(alias: &[u8]) -> Option<Rc<Handle>> {
    INDEX.with_borrow(|index| index.aliases.get(alias).cloned())
}

/// The archive that `alias` means in a URL. A running archive that lost it to another, say to its
/// own successor, still has it in its own code, and for everyone once the other is gone.
pub(super) fn alias_target(alias: &[u8]) -> Option<Rc<Handle>> {
    let owner = alias_owner(alias);
    let displaced: Vec<_> = INDEX.with_borrow(|index| {
        let former = index.displaced.iter().filter(|it| it.0 == alias);
        former.map(|it| it.1.clone()).collect()
    });
    let is_gone = |owner: &Rc<Handle>| !owner.versions().is_running() && owner.has_lost_its_file();
    let own = displaced.iter().find(|former| former.is_executing());
    own.or(displaced
        .last()
        .filter(|_| owner.as_ref().is_none_or(is_gone)))
        .cloned()
        .or(owner)
}

/// Points `alias` at `handle`. An archive that nothing uses gives it up; one in use is returned.
pub fn claim_alias(alias: &[u8], handle: &Rc<Handle>) -> Result<(), Rc<Handle>> {
    match alias_owner(alias).filter(|owner| !Rc::ptr_eq(owner, handle)) {
        Some(owner) if owner.usage().is_in_use() || owner.usage().is_listed() => return Err(owner),
        Some(owner) if owner.versions().is_running() => {
            INDEX.with_borrow_mut(|index| index.displaced.push((alias.to_vec(), owner)))
        }
        Some(owner) if !owner.versions().has_unsaved_changes() => unload(&owner),
        _ => {}
    }
    INDEX.with_borrow_mut(|index| {
        let displaced = &mut index.displaced;
        displaced.retain(|(lost, former)| lost != alias || !Rc::ptr_eq(former, handle));
        index.aliases.insert(alias.to_vec(), handle.clone())
    });
    Ok(())
}

pub fn release_alias(alias: &[u8], handle: &Rc<Handle>) {
    if alias_owner(alias).is_some_and(|owner| Rc::ptr_eq(&owner, handle)) {
        INDEX.with_borrow_mut(|index| index.aliases.remove(alias));
    }
}
