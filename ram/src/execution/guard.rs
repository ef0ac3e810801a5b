//! Which registers hold input, so that a run can tell when it changes one.

/// Registers 1 to `arity`, and those of a list from `first_item` to `last`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Guard {
    arity: u64,
    first_item: u64,
    last: u64,
}

impl Guard {
    pub(super) fn new(arity: usize, first_item: u64, items: usize) -> Self {
        let arity = arity as u64;
        let last = if items == 0 { arity } else { first_item + items as u64 - 1 };
        Self { arity, first_item, last }
    }

    /// The first comparison settles it for every register above the inputs.
    #[inline(always)]
    pub(super) fn covers(&self, register: u64) -> bool {
        let is_in_span = register.wrapping_sub(1) < self.last;
        is_in_span && (register <= self.arity || register >= self.first_item)
    }
}
