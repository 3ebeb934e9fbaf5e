use std::rc::Rc;

use super::{Handle, REGISTRY, load, unload};

fn alias_owner(alias: &[u8]) -> Option<Rc<Handle>> {
    load::read_cache_list();
    REGISTRY.with_borrow(|registry| registry.aliases.get(alias).cloned())
}

/// The archive that `alias` means in a URL. A running archive that lost it to another, say to its
/// own successor, still has it in its own code, and for everyone once the other is gone.
pub(super) fn alias_target(alias: &[u8]) -> Option<Rc<Handle>> {
    let owner = alias_owner(alias);
    let displaced: Vec<_> = REGISTRY.with_borrow(|registry| {
        let former = registry.displaced.iter().filter(|it| it.0 == alias);
        former.map(|it| it.1.clone()).collect()
    });
    let is_gone = |owner: &Rc<Handle>| !owner.is_running() && owner.has_lost_its_file();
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
        Some(owner) if owner.is_in_use() || owner.is_listed.get() => return Err(owner),
        Some(owner) if owner.is_running() => {
            REGISTRY.with_borrow_mut(|registry| registry.displaced.push((alias.to_vec(), owner)))
        }
        Some(owner) if !owner.is_dirty() => unload(&owner),
        _ => {}
    }
    REGISTRY.with_borrow_mut(|registry| {
        let displaced = &mut registry.displaced;
        displaced.retain(|(lost, former)| lost != alias || !Rc::ptr_eq(former, handle));
        registry.aliases.insert(alias.to_vec(), handle.clone())
    });
    Ok(())
}

pub fn release_alias(alias: &[u8], handle: &Rc<Handle>) {
    if alias_owner(alias).is_some_and(|owner| Rc::ptr_eq(&owner, handle)) {
        REGISTRY.with_borrow_mut(|registry| registry.aliases.remove(alias));
    }
}
