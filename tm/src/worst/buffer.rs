//! A tape of the search's runs.

/// Steps between two checks that the tapes have room.
pub(super) const BURST: usize = 512;

/// A symbol's place among those of a run. The blank has 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Code(pub(super) u32);

#[derive(Clone, Copy, Debug)]
pub(super) struct Effect {
    pub(super) write: Option<Code>,
    pub(super) shift: i8,
}

/// A step of a one-tape machine that moves on in the same state. Most steps are of this kind, and
/// a row of them is quick, since none has to wait for the state that the one before leads to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sweep {
    pub(super) write: Code,
    pub(super) shift: i8,
}

/// A tape. The other fields are indices into `cells`.
#[derive(Clone, Debug, Default)]
pub(super) struct Buffer {
    pub(super) cells: Vec<Code>,
    pub(super) origin: usize,
    pub(super) head: usize,
    pub(super) leftmost: usize,
    pub(super) rightmost: usize,
    /// Just past the input.
    pub(super) input_end: usize,
    /// The head goes no further left. On a two-way tape it never gets there.
    edge: usize,
}

impl Buffer {
    /// Blanks the tape, and puts `input` on it.
    pub(super) fn reset(&mut self, input: impl ExactSizeIterator<Item = Code>, is_one_way: bool) {
        let used = self.leftmost..self.input_end.max(self.rightmost + 1).min(self.cells.len());
        self.cells[used].fill(Code::default());
        self.origin = 2 * BURST;
        self.edge = if is_one_way { self.origin } else { 0 };
        self.head = self.origin;
        self.leftmost = self.origin;
        self.rightmost = self.origin;
        self.input_end = self.origin + input.len();
        self.cells.resize(self.input_end + 2 * BURST, Code::default());
        self.cells[self.origin..].iter_mut().zip(input).for_each(|(cell, code)| *cell = code);
    }

    /// Makes room for [`BURST`] steps either way.
    pub(super) fn make_room(&mut self) {
        let len = self.cells.len();
        if self.head + BURST >= len {
            self.cells.resize(2 * len, Code::default());
        }
        if self.head < BURST {
            self.cells.splice(..0, std::iter::repeat_n(Code::default(), len));
            let Self { origin, head, leftmost, rightmost, input_end, .. } = self;
            [origin, head, leftmost, rightmost, input_end].into_iter().for_each(|at| *at += len);
        }
    }

    /// Returns whether the head tried to leave a one-way tape.
    #[inline(always)]
    pub(super) fn apply(&mut self, effect: Effect) -> bool {
        if let Some(code) = effect.write {
            self.cells[self.head] = code;
        }
        let wanted = self.head.wrapping_add_signed(effect.shift.into());
        self.head = wanted.max(self.edge);
        self.leftmost = self.leftmost.min(self.head);
        self.rightmost = self.rightmost.max(self.head);
        wanted < self.edge
    }

    /// Takes up to `most` steps that `sweeps`, by symbol, has in the direction `shift`. Returns
    /// how many there were.
    #[inline(always)]
    pub(super) fn sweep(&mut self, sweeps: &[Option<Sweep>], shift: i8, most: usize) -> usize {
        let most = if shift < 0 { most.min(self.head - self.edge) } else { most };
        let mut taken = 0;
        while taken < most
            && let Some(sweep) = sweeps[self.cells[self.head].0 as usize]
            && sweep.shift == shift
        {
            self.cells[self.head] = sweep.write;
            self.head = self.head.wrapping_add_signed(shift.into());
            taken += 1;
        }
        self.leftmost = self.leftmost.min(self.head);
        self.rightmost = self.rightmost.max(self.head);
        taken
    }

    pub(super) fn position(&self, index: usize) -> i64 {
        index as i64 - self.origin as i64
    }
}
