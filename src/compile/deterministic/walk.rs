//! Walks the tree of a source's runs depth-first, without the table. It meets the branches of a
//! level in the order in which the table should replay them.

use simcheck_tm::{Edge, Machine, Rule, StateId, Tape, Verdict, Word};

/// A place in the tree, and the way there.
pub(crate) struct Walk<'m> {
    machine: &'m Machine,
    tapes: Vec<Cells>,
    path: Vec<Fork<'m>>,
    /// For each step of the path and each tape, where the head was and what it read.
    undo: Vec<(i64, char)>,
    /// The steps that lead on from here.
    options: &'m [Rule],
    scanned: Vec<char>,
}

/// A step of the path.
struct Fork<'m> {
    options: &'m [Rule],
    taken: usize,
}

/// A tape, on which cell 0 has the first symbol of the input.
#[derive(Default)]
struct Cells {
    from_zero: Vec<char>,
    /// From cell -1 leftwards.
    below_zero: Vec<char>,
    head: i64,
}

impl Cells {
    fn under_head(&mut self, blank: char) -> &mut char {
        let (half, index) = match usize::try_from(self.head) {
            Ok(index) => (&mut self.from_zero, index),
            Err(_) => (&mut self.below_zero, (-1 - self.head) as usize),
        };
        if index >= half.len() {
            half.resize(index + 1, blank);
        }
        &mut half[index]
    }
}

impl<'m> Walk<'m> {
    /// Stands at the root.
    pub(crate) fn new(machine: &'m Machine, word: &Word) -> Self {
        let mut tapes = Vec::from_iter(machine.tapes().map(|_| Cells::default()));
        tapes[Tape::INPUT.index()].from_zero = word.symbols().to_vec();
        tapes[Tape::INPUT.index()].head = word.head() as i64;
        let mut walk = Self {
            machine,
            tapes,
            path: Vec::new(),
            undo: Vec::new(),
            options: &[],
            scanned: vec![machine.blank(); machine.tape_count()],
        };
        walk.look();
        walk
    }

    pub(crate) fn depth(&self) -> u64 {
        self.path.len() as u64
    }

    /// The rules on the way here.
    pub(crate) fn rules(&self) -> impl DoubleEndedIterator<Item = &'m Rule> {
        self.path.iter().map(|fork| &fork.options[fork.taken])
    }

    pub(crate) fn state(&self) -> StateId {
        self.rules().next_back().and_then(Rule::target).unwrap_or(self.machine.start())
    }

    pub(crate) fn has_stopped(&self) -> bool {
        self.options.is_empty()
    }

    pub(super) fn accepts(&self) -> bool {
        self.has_stopped() && self.machine.verdict(self.state()) == Some(Verdict::Accept)
    }

    /// The sum of the heads' positions.
    pub(super) fn head_positions(&self) -> i64 {
        self.tapes.iter().map(|tape| tape.head).sum()
    }

    /// About the memory that the path takes.
    pub(super) fn bytes(&self) -> u64 {
        (size_of_val(&self.path[..]) + size_of_val(&self.undo[..])) as u64
    }

    /// Goes to the next place of at most this `depth`. After the last it is back at the root, and
    /// returns `false`.
    pub(crate) fn advance(&mut self, depth: u64) -> bool {
        if self.depth() < depth && !self.has_stopped() {
            self.descend(Fork { options: self.options, taken: 0 });
            return true;
        }
        while let Some(Fork { options, taken }) = self.ascend() {
            if taken + 1 < options.len() && self.depth() < depth {
                self.descend(Fork { options, taken: taken + 1 });
                return true;
            }
        }
        self.look();
        false
    }

    fn descend(&mut self, fork: Fork<'m>) {
        let edge = self.machine.edge();
        let mut has_left = false;
        for (tape, action) in self.tapes.iter_mut().zip(fork.options[fork.taken].actions()) {
            let head = tape.head;
            let cell = tape.under_head(self.machine.blank());
            self.undo.push((head, *cell));
            *cell = action.write.unwrap_or(*cell);
            tape.head += i64::from(action.movement.offset());
            if edge != Edge::Open && tape.head < 0 {
                tape.head = 0;
                has_left = true;
            }
        }
        self.path.push(fork);
        if has_left && edge == Edge::Halt {
            self.options = &[];
        } else {
            self.look();
        }
    }

    fn ascend(&mut self) -> Option<Fork<'m>> {
        let fork = self.path.pop()?;
        for tape in self.tapes.iter_mut().rev() {
            let (head, symbol) = self.undo.pop()?;
            tape.head = head;
            *tape.under_head(self.machine.blank()) = symbol;
        }
        Some(fork)
    }

    fn look(&mut self) {
        for (symbol, tape) in self.scanned.iter_mut().zip(&mut self.tapes) {
            *symbol = *tape.under_head(self.machine.blank());
        }
        self.options = self.machine.options(self.state(), &self.scanned);
    }
}
