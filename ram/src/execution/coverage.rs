//! Lets the tests see which fast paths have run. In other builds it does nothing.

#[cfg(test)]
thread_local! {
    /// What has been noted on this thread.
    pub(super) static NOTES: std::cell::RefCell<std::collections::BTreeSet<String>> =
        std::cell::RefCell::default();
}

#[cfg(test)]
pub(super) fn note(what: impl FnOnce() -> String) {
    NOTES.with_borrow_mut(|notes| notes.insert(what()));
}

#[cfg(not(test))]
#[inline(always)]
pub(super) fn note(_: impl FnOnce() -> String) {}
