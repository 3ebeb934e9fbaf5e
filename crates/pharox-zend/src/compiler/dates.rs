//! Has OPcache compare its copy of one script with a given date.
//!
//! OPcache tells versions of a script apart by date, and looks only every few seconds. Here it is
//! made to look now, and its question to the wrapper is answered without a search.

use std::cell::Cell;
use std::ffi::{c_char, c_void};

use crate::{Value, c_bytes, executor, ffi, find_pointer, string_bytes};

const INTERVAL: &[u8] = b"opcache.revalidate_freq";

#[derive(Clone, Copy)]
struct Offer {
    /// The code that includes the script. An error handler or another fiber gets no offer.
    frame: *mut ffi::zend_execute_data,
    url: *const ffi::zend_string,
    date: i64,
}

#[derive(Clone, Copy)]
enum Interval {
    Unknown,
    /// There is no OPcache.
    Absent,
    At(*mut i64),
    /// It is not kept as a plain number.
    OutOfReach,
}

struct State {
    offer: Cell<Option<Offer>>,
    interval: Cell<Interval>,
    /// The seconds that the interval had, while it is held at zero.
    seconds: Cell<i64>,
}

thread_local! {
    static STATE: State = const {
        State {
            offer: Cell::new(None),
            interval: Cell::new(Interval::Unknown),
            seconds: Cell::new(0),
        }
    };
}

/// Where OPcache reads the setting. Going through `ini_set()` would cost more than the include.
fn find_interval() -> Interval {
    // SAFETY: the table holds settings. One that `OnUpdateLong` serves has its number at the
    // address that `ZEND_INI_GET_ADDR()` computes.
    unsafe {
        let entry: *mut ffi::zend_ini_entry = find_pointer((*executor()).ini_directives, INTERVAL);
        let Some(entry) = entry.as_ref() else {
            return Interval::Absent;
        };
        if entry.on_modify.map(|it| it as *const c_void) != Some(ffi::OnUpdateLong as _) {
            return Interval::OutOfReach;
        }
        #[cfg(not(php_zts))]
        let globals = entry.mh_arg2;
        #[cfg(php_zts)]
        let globals = ffi::ts_resource_ex(*entry.mh_arg2.cast(), std::ptr::null_mut());
        Interval::At(globals.byte_add(entry.mh_arg1.addr()).cast())
    }
}

impl State {
    /// Whatever ends first ends it for the includes around it too: OPcache has looked by the
    /// time that any PHP code can run.
    fn withdraw(&self) {
        self.offer.set(None);
        let seconds = self.seconds.take();
        if let Interval::At(interval) = self.interval.get()
            && seconds != 0
        {
            // SAFETY: the number lives as long as this request.
            unsafe { *interval = seconds };
        }
    }
}

struct Withdraw<'a>(&'a State);

impl Drop for Withdraw<'_> {
    fn drop(&mut self) {
        self.0.withdraw();
    }
}

/// Runs `compile` with the offer of a date for the string `url`. `None` if OPcache cannot be made
/// to look.
pub(super) fn offering<R>(url: &Value, date: i64, compile: impl FnOnce() -> R) -> Option<R> {
    STATE.with(|state| {
        state.withdraw();
        if matches!(state.interval.get(), Interval::Unknown) {
            state.interval.set(find_interval());
        }
        match state.interval.get() {
            // SAFETY: the number lives as long as this request.
            Interval::At(interval) => state.seconds.set(unsafe { interval.replace(0) }),
            Interval::OutOfReach => return None,
            Interval::Absent | Interval::Unknown => {}
        }
        state.offer.set(Some(Offer {
            // SAFETY: reads a field of this thread's globals.
            frame: unsafe { (*executor()).current_execute_data },
            url: url.string_ptr(),
            date,
        }));
        let _withdraw = Withdraw(state);
        Some(compile())
    })
}

/// # Safety
/// `url` is a C string.
pub(crate) unsafe fn offered_date(url: *const c_char) -> Option<i64> {
    let offer = STATE.with(|state| state.offer.get())?;
    // SAFETY: `offering` holds the string for as long as it is on offer.
    unsafe {
        let offered = string_bytes(offer.url);
        let is_meant = offered.as_ptr() == url.cast() || offered == c_bytes(url);
        (is_meant && offer.frame == (*executor()).current_execute_data).then_some(offer.date)
    }
}

/// Call once the request is over: after a fatal error, a suspended fiber never returns.
pub fn reset() {
    STATE.with(|state| {
        state.withdraw();
        state.interval.set(Interval::Unknown);
    });
}
