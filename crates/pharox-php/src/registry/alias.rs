use std::rc::Rc;

use super::{Handle, REGISTRY, load, unload};

pub fn alias_owner(alias: &[u8]) -> Option<Rc<Handle>> {
    load::read_cache_list();
    REGISTRY.with_borrow(|registry| registry.aliases.get(alias).cloned())
}

/// Points `alias` at `handle`. An archive that nothing uses gives it up; one in use is returned.
pub fn claim_alias(alias: &[u8], handle: &Rc<Handle>) -> Result<(), Rc<Handle>> {
    match alias_owner(alias).filter(|owner| !Rc::ptr_eq(owner, handle)) {
        Some(owner) if owner.is_in_use() || owner.is_listed.get() => return Err(owner),
        Some(owner) if !owner.is_running() && !owner.is_dirty() => unload(&owner),
        _ => {}
    }
    REGISTRY.with_borrow_mut(|registry| registry.aliases.insert(alias.to_vec(), handle.clone()));
    Ok(())
}

pub fn release_alias(alias: &[u8], handle: &Rc<Handle>) {
    if alias_owner(alias).is_some_and(|owner| Rc::ptr_eq(&owner, handle)) {
        REGISTRY.with_borrow_mut(|registry| registry.aliases.remove(alias));
    }
}
