//! The list that a sorting program leaves in its registers. Its output is one number, such as the
//! median, and may be right though the list is not.
//!
//! Programs keep the list where they like, so it is looked for among all registers that are not 0.

use simcheck_ram::{Bits, Natural, Run};

/// Fewer items than this are in order by chance too often.
const FEWEST_ITEMS: usize = 3;
/// A program that rearranges fewer than one in so many lists does not mean to.
const RARELY: usize = 10;

/// The order into which a program sorts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    Ascending,
    Descending,
}

/// The items that a run was given, and the values in its registers at the end. Both lack their zeros.
pub(super) struct Left {
    items: Vec<Natural>,
    values: Vec<Natural>,
}

impl Order {
    /// The order that all `runs` leave, if that is news for some.
    pub(super) fn of(runs: &[Left]) -> Option<Self> {
        [Self::Ascending, Self::Descending].into_iter().find(|&order| {
            let is_news = |run: &Left| run.is_telling() && run.sorted(order) != run.items;
            runs.iter().any(is_news) && runs.iter().all(|run| run.holds(&run.sorted(order)))
        })
    }
}

impl Left {
    pub(super) fn new(run: &Run, items: &[Bits]) -> Self {
        let values = run.memory().iter().map(|(_, value)| value.number());
        Self::of([items.iter().map(Bits::number).collect(), values.collect()])
    }

    pub(super) fn of(mut both: [Vec<Natural>; 2]) -> Self {
        both.iter_mut().for_each(|numbers| numbers.retain(|number| !is_zero(number)));
        let [items, values] = both;
        Self { items, values }
    }

    /// Whether `runs` are those of a program that moves its items about.
    pub(super) fn are_rearranged(runs: &[Self]) -> bool {
        let telling = Vec::from_iter(runs.iter().filter(|run| run.is_telling()));
        let rearranged =
            telling.iter().filter(|run| !run.holds(&run.items) || run.rearranged().is_some());
        RARELY * rearranged.count() > telling.len()
    }

    /// The list that was expected and the one that is left, as they are typed, unless it is in `order`.
    pub(super) fn disorder(&self, order: Order) -> Option<(String, Option<String>)> {
        self.lack_of(&self.sorted(order))
    }

    /// The same, unless it has `list`.
    pub(super) fn lack_of(&self, list: &[Natural]) -> Option<(String, Option<String>)> {
        if self.holds(&Vec::from_iter(list.iter().filter(|item| !is_zero(item)).cloned())) {
            return None;
        }
        let unchanged = self.holds(&self.items).then_some(&self.items[..]);
        Some((typed(list), self.rearranged().or(unchanged).map(typed)))
    }

    fn is_telling(&self) -> bool {
        self.items.len() >= FEWEST_ITEMS
    }

    fn sorted(&self, order: Order) -> Vec<Natural> {
        let mut items = self.items.clone();
        items.sort_unstable();
        if order == Order::Descending {
            items.reverse();
        }
        items
    }

    fn holds(&self, list: &[Natural]) -> bool {
        list.is_empty() || self.values.windows(list.len()).any(|stretch| stretch == list)
    }

    /// The last stretch that has the items in another order.
    fn rearranged(&self) -> Option<&[Natural]> {
        let sorted = self.sorted(Order::Ascending);
        self.values.windows(sorted.len().max(1)).rfind(|stretch| {
            let mut own = stretch.to_vec();
            own.sort_unstable();
            own == sorted && **stretch != self.items
        })
    }
}

fn is_zero(number: &Natural) -> bool {
    number.to_u64() == Some(0)
}

fn typed(list: &[Natural]) -> String {
    format!("[{}]", Vec::from_iter(list.iter().map(Natural::to_string)).join(","))
}
