//! Lists and tuples, as `layout` describes them.
//!
//! The heap only grows. A list that needs more room takes it in place if it was the last to get any.
//! Otherwise it moves to twice the room, so that `append` takes a constant time on average.

use super::knowledge::learn;
use super::{Held, Translator};
use crate::code::{Mnemonic, Operand, Operation, Register};
use crate::facts::{Bounds, Fact, Kinds, Site, Symbol};
use crate::layout::{self, BLOCK, Field, ITEM};
use crate::syntax::SequenceKind;

const OUT_OF_RANGE: &str = "IndexError: the index is out of range";
/// What `append` adds to twice the length, so that a short list does not grow at every item.
const SPARE_ITEMS: u64 = 4;
const FREE_ITEM: Operand = Operand::Direct(Register::FreeItem);

impl Translator<'_> {
    pub(super) fn require_sequence(&mut self, value: Held) {
        self.require_kind(value, Kinds::SEQUENCE, "TypeError: a list or tuple is needed here");
    }

    /// The register of a sequence's header that has the address of its first item.
    fn first_item(&self, sequence: Held) -> Operand {
        match sequence {
            Held::In(register) => Operand::Indirect(register),
            // No run gets here.
            Held::Word(_) => Operand::Indirect(Register::Result),
        }
    }

    pub(super) fn field(&mut self, sequence: Held, field: Field) -> Operand {
        Operand::Indirect(match sequence {
            Held::In(Register::Variable(variable)) if self.has_field_registers(variable) => {
                Register::Field(variable, field)
            }
            _ => self.compute(Mnemonic::Add, &[&self.operand(sequence), &(field as u64).into()]),
        })
    }

    pub(super) fn length(&mut self, sequence: Held) -> Held {
        self.require_sequence(sequence);
        let lengths = &self.memory.knowledge.lengths;
        let mut known = self.fact(sequence).sites.into_iter().map(|site| lengths.get(&site));
        if let Some(Some(&first)) = known.next()
            && known.all(|other| other == Some(&first))
        {
            return Held::integer(first as i128);
        }
        let field = self.field(sequence, Field::Length);
        let length = self.compute(Mnemonic::Mov, &[&field]);
        let bounds = match sequence {
            Held::In(Register::Variable(variable)) => {
                Bounds::natural().equal_to(Symbol::Length(variable))
            }
            _ => Bounds::natural(),
        };
        self.holds(length, Fact::of_integer(bounds))
    }

    /// `sequence[index]`
    pub(super) fn item(&mut self, sequence: Held, index: Held) -> Held {
        self.require_sequence(sequence);
        let index = self.integer(index);
        let address = self.checked_address(sequence, index);
        self.load(sequence, index, address)
    }

    /// The same, if `index` is known to be from 0 to the last.
    pub(super) fn item_within(&mut self, sequence: Held, index: Held) -> Held {
        let address = self.address(sequence, &self.operand(index));
        self.load(sequence, index, address)
    }

    pub(super) fn set_item(&mut self, list: Held, index: Held, value: Held) {
        self.require_kind(list, Kinds::LIST, "TypeError: only a list's items can be assigned to");
        let index = self.integer(index);
        let address = self.checked_address(list, index);
        self.put(list, address, value);
    }

    pub(super) fn set_item_within(&mut self, list: Held, index: Held, value: Held) {
        let address = self.address(list, &self.operand(index));
        self.put(list, address, value);
    }

    fn address(&mut self, sequence: Held, distance: &Operand) -> Register {
        let first = self.first_item(sequence);
        match *distance == 0.into() {
            true => self.compute(Mnemonic::Mov, &[&first]),
            false => self.compute(Mnemonic::Add, &[&first, distance]),
        }
    }

    fn checked_address(&mut self, sequence: Held, index: Held) -> Register {
        let length = self.length(sequence);
        if self.bounds(index).low >= 0 {
            self.require(OUT_OF_RANGE, |this, exits| this.test_order(index, length, 1, exits));
            return self.address(sequence, &self.operand(index));
        }
        let is_below_length = self.bounds(length).least_lead_over(&self.bounds(index)) > 0;
        let [first, end] = [self.first_item(sequence), self.operand(length)];
        let address = self.temporary();
        let [beyond, within] = [self.label(), self.label()];
        self.for_sign(index, |this, index| {
            let mut distance = index.size;
            if index.is_negative {
                this.jump_if(true, Mnemonic::Gt, [&distance, &end], beyond);
                distance = this.compute(Mnemonic::Sub, &[&end, &distance]).into();
            } else if !is_below_length {
                this.jump_if(false, Mnemonic::Gt, [&end, &distance], beyond);
            }
            this.compute_into(Mnemonic::Add, &[&first, &distance], address);
        });
        self.jump(within);
        self.place(beyond);
        self.fault(OUT_OF_RANGE);
        self.place(within);
        self.note_order(index, length, 1);
        address
    }

    fn load(&mut self, sequence: Held, index: Held, address: Register) -> Held {
        let fact = self.fact_of_items(sequence, self.bounds(index).constant());
        let item = self.compute(Mnemonic::Mov, &[&Operand::Indirect(address)]);
        self.holds(item, fact)
    }

    fn put(&mut self, list: Held, address: Register, value: Held) {
        self.emit(Operation::mov(self.operand(value), Operand::Indirect(address)));
        self.note_change(list, &self.fact(value));
    }

    /// Of the item at `index`, or of any.
    fn fact_of_items(&self, sequence: Held, index: Option<i128>) -> Fact {
        let knowledge = &self.memory.knowledge;
        let facts = self.fact(sequence).sites.into_iter().filter_map(|site| {
            let place = knowledge.lengths.get(&site).zip(index).and_then(|(&length, index)| {
                index.checked_rem_euclid(length as i128).map(|place| place as usize)
            });
            knowledge.items.get(&(site, place))
        });
        facts.fold(Fact::default(), |all, fact| all.join(fact))
    }

    /// Notes that `list` is changed, and may then have items with this `fact`.
    fn note_change(&mut self, list: Held, fact: &Fact) {
        self.note_if_global(list);
        for site in self.fact(list).sites {
            self.memory.knowledge.changed_sites.insert(site);
            learn(&mut self.memory.knowledge.items, (site, None), fact);
        }
    }

    /// `length` is given for a tuple that is written out.
    fn new_site(&mut self, kind: SequenceKind, length: Option<usize>, items: &Fact) -> Site {
        let site = Site { number: self.memory.sites.of(((self.scope, self.span), length)), kind };
        self.memory.knowledge.start_up_sites.extend(self.starting_at.map(|_| site));
        self.memory.knowledge.lengths.extend(length.map(|length| (site, length)));
        learn(&mut self.memory.knowledge.items, (site, None), items);
        site
    }

    /// A new header's registers are empty, which reads as 0.
    fn new_header(&mut self, site: Site, first_item: &Operand, length: &Operand) -> Held {
        let last = Register::LastHeader;
        self.compute_into(Mnemonic::Add, &[&last.into(), &BLOCK.into()], last);
        self.emit(Operation::mov(first_item.clone(), Operand::Indirect(last)));
        let capacity = if site.kind == SequenceKind::Tuple { layout::TUPLE } else { 0 };
        for (field, value) in [(Field::Length, length), (Field::Capacity, &capacity.into())] {
            if *value != 0.into() {
                let address = self.compute(Mnemonic::Add, &[&last.into(), &(field as u64).into()]);
                self.emit(Operation::mov(value.clone(), Operand::Indirect(address)));
            }
        }
        let header = self.compute(Mnemonic::Mov, &[&last.into()]);
        self.holds(header, Fact::of_site(site))
    }

    pub(super) fn new_sequence(&mut self, kind: SequenceKind, items: &[Held]) -> Held {
        let facts = Vec::from_iter(items.iter().map(|&item| self.fact(item)));
        let length = (kind == SequenceKind::Tuple).then_some(items.len());
        let all = facts.iter().fold(Fact::default(), |all, fact| all.join(fact));
        let site = self.new_site(kind, length, &all);
        for (place, fact) in facts.iter().enumerate().filter(|_| length.is_some()) {
            learn(&mut self.memory.knowledge.items, (site, Some(place)), fact);
        }
        let sequence = self.new_header(site, &FREE_ITEM, &(ITEM * items.len() as u64).into());
        for &item in items {
            self.emit(Operation::mov(self.operand(item), Operand::Indirect(Register::FreeItem)));
            self.advance(Register::FreeItem);
        }
        sequence
    }

    /// A tuple with the items of `list`, which nothing else may hold.
    pub(super) fn tuple_of(&mut self, list: Held) -> Held {
        let site = self.new_site(SequenceKind::Tuple, None, &self.fact_of_items(list, None));
        let length = self.field(list, Field::Length);
        self.new_header(site, &self.first_item(list), &length)
    }

    /// A list of the items from `start` to before `stop`. Both are from 0 to the length.
    pub(super) fn copy(&mut self, sequence: Held, start: Held, stop: Held) -> Held {
        let site = self.new_site(SequenceKind::List, None, &self.fact_of_items(sequence, None));
        let count = self.count(start, stop);
        let list = self.new_header(site, &FREE_ITEM, &count);
        let from = self.address(sequence, &self.operand(start));
        self.move_items(from, Register::FreeItem, &count);
        list
    }

    /// A list with `count` times one `value`.
    pub(super) fn filled(&mut self, count: Held, value: Held) -> Held {
        let site = self.new_site(SequenceKind::List, None, &self.fact(value));
        let [count, value] = [count, value].map(|one| self.operand(one));
        let list = self.new_header(site, &FREE_ITEM, &count);
        let end = self.compute(Mnemonic::Add, &[&FREE_ITEM, &count]);
        self.until(Register::FreeItem, end, |this| {
            this.emit(Operation::mov(value, Operand::Indirect(Register::FreeItem)));
        });
        list
    }

    pub(super) fn append(&mut self, list: Held, value: Held) {
        let [length, capacity] = [Field::Length, Field::Capacity].map(|one| self.field(list, one));
        let has_room = self.label();
        self.jump_if(true, Mnemonic::Gt, [&capacity, &length], has_room);
        let doubled = self.compute(Mnemonic::Add, &[&length, &length]);
        let room = self.compute(Mnemonic::Add, &[&doubled.into(), &(ITEM * SPARE_ITEMS).into()]);
        self.make_room(list, [&length, &capacity], &length, room, false);
        self.place(has_room);
        let address = self.address(list, &length);
        self.put(list, address, value);
        self.compute_into(Mnemonic::Add, &[&length, &ITEM.into()], length.clone());
        self.forget_lengths(false);
    }

    /// Appends the items of `other` from `start` to before `stop`. Both are from 0 to its length.
    pub(super) fn extend(&mut self, list: Held, other: Held, start: Held, stop: Held) {
        self.note_change(list, &self.fact_of_items(other, None));
        let count = self.count(start, stop);
        let [has_room, end] = [self.label(), self.label()];
        self.jump_if(true, Mnemonic::Eq, [&count, &0.into()], end);
        let [length, capacity] = [Field::Length, Field::Capacity].map(|one| self.field(list, one));
        let needed = self.compute(Mnemonic::Add, &[&length, &count]);
        self.jump_if(false, Mnemonic::Gt, [&needed.into(), &capacity], has_room);
        let room = self.compute(Mnemonic::Mov, &[&needed.into()]);
        // Each of the two is the room that it has, or less.
        let taken = self.compute(Mnemonic::Mov, &[&length]);
        let is_larger = self.label();
        self.jump_if(false, Mnemonic::Gt, [&capacity, &length], is_larger);
        self.emit(Operation::mov(capacity.clone(), taken));
        self.place(is_larger);
        self.make_room(list, [&length, &capacity], &taken.into(), room, true);
        self.place(has_room);
        let from = self.address(other, &self.operand(start));
        let to = self.address(list, &length);
        self.move_items(from, to, &count);
        self.emit(Operation::mov(needed, length));
        self.place(end);
        self.forget_lengths(false);
    }

    /// Drops the items from `length` on.
    pub(super) fn shorten(&mut self, list: Held, length: Held) {
        self.note_change(list, &Fact::default());
        self.memory.knowledge.some_list_shrinks = true;
        let [old, capacity] = [Field::Length, Field::Capacity].map(|one| self.field(list, one));
        // The room stays its own, or appending and removing in turn would move it every time.
        let is_noted = self.label();
        self.jump_if(false, Mnemonic::Gt, [&old, &capacity], is_noted);
        self.emit(Operation::mov(old.clone(), capacity));
        self.place(is_noted);
        self.emit(Operation::mov(self.operand(length), old));
        self.forget_lengths(true);
    }

    /// Gives `list`, which has `taken` so much of the heap, the `room` in that register. If it has to
    /// move, it may get twice that.
    fn make_room(
        &mut self,
        list: Held,
        [length, capacity]: [&Operand; 2],
        taken: &Operand,
        room: Register,
        doubles: bool,
    ) {
        let first = self.first_item(list);
        let is_last = self.label();
        let end = self.compute(Mnemonic::Add, &[&first, taken]);
        self.jump_if(true, Mnemonic::Eq, [&end.into(), &FREE_ITEM], is_last);
        if doubles {
            self.compute_into(Mnemonic::Add, &[&room.into(), &room.into()], room);
        }
        let from = self.compute(Mnemonic::Mov, &[&first]);
        self.emit(Operation::mov(FREE_ITEM, first.clone()));
        self.move_items(from, Register::FreeItem, length);
        self.place(is_last);
        self.compute_into(Mnemonic::Add, &[&first, &room.into()], Register::FreeItem);
        self.emit(Operation::mov(room, capacity.clone()));
    }

    /// `stop − start`, or 0.
    fn count(&mut self, start: Held, stop: Held) -> Operand {
        let [start, stop] = [start, stop].map(|value| self.operand(value));
        if start == 0.into() { stop } else { self.compute(Mnemonic::Sub, &[&stop, &start]).into() }
    }

    /// Both addresses end behind the items.
    fn move_items(&mut self, from: Register, to: Register, count: &Operand) {
        let end = self.compute(Mnemonic::Add, &[&from.into(), count]);
        self.until(from, end, |this| {
            this.emit(Operation::mov(Operand::Indirect(from), Operand::Indirect(to)));
            this.advance(to);
        });
    }

    /// Does `round` with `address` at each item before `end`. No fact changes on the way.
    fn until(&mut self, address: Register, end: Register, round: impl FnOnce(&mut Self)) {
        let [top, done] = [self.label(), self.label()];
        self.loop_depth += 1;
        self.emit(Operation::Label(top));
        self.jump_if(true, Mnemonic::Eq, [&address.into(), &end.into()], done);
        round(self);
        self.advance(address);
        self.end_with(Operation::Jump(top));
        self.loop_depth -= 1;
        self.place(done);
    }

    fn advance(&mut self, address: Register) {
        self.compute_into(Mnemonic::Add, &[&address.into(), &ITEM.into()], address);
    }

    /// Some list has become shorter, or else longer. Any variable may hold it.
    fn forget_lengths(&mut self, is_shorter: bool) {
        let is_length = |symbol| matches!(symbol, Symbol::Length(_));
        let Some(state) = &mut self.state else { return };
        state.change_bounds(|bounds| match is_shorter {
            true => bounds.forget_upper(is_length),
            false => bounds.forget_lower(is_length),
        });
    }
}
