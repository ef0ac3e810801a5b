//! A machine as states and arrows, for a paper or a web page.
//!
//! `graph` merges the rules into arrows, and `labels` words them. Graphviz takes it from there.
//! For TikZ and the page, `layout` places everything with the dagre library.

mod graph;
mod graphviz;
mod labels;
mod layout;
mod picture;
mod tikz;

use simcheck_base::Diagnostic;
use simcheck_tm::{Machine, Next};

pub(crate) use labels::{actions_text, rule_text};
pub(crate) use picture::Frame;

use graph::Graph;
use picture::Picture;

/// The most that is laid out here. More would not be legible, and soon takes minutes.
const MOST_TO_LAY_OUT: Size = Size { states: 72, arrows: 220, rules: 1000 };
/// The most that are left to Graphviz, which takes minutes for them.
const MOST_TO_WRITE: Size = Size { states: 2000, arrows: 10_000, rules: 10_000 };

#[derive(Clone, Copy, Debug)]
struct Size {
    states: usize,
    arrows: usize,
    rules: usize,
}

impl Size {
    fn within(self, most: Self) -> Result<(), StateDiagramError> {
        let check = |noun, count, most| {
            if count <= most {
                Ok(())
            } else {
                Err(StateDiagramError::TooLarge { noun, count, most })
            }
        };
        check("states", self.states, most.states)?;
        check("arrows", self.arrows, most.arrows)?;
        check("rules", self.rules, most.rules)
    }
}

/// Why a machine has no state diagram.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StateDiagramError {
    /// It has too many states, arrows or rules.
    #[error("the machine has {count} {noun}, and this kind of diagram shows at most {most}")]
    TooLarge {
        /// `states`, `arrows` or `rules`.
        noun: &'static str,
        /// How many it has.
        count: usize,
        /// How many it may have.
        most: usize,
    },
    /// The picture would be larger than TeX can measure.
    #[error("the diagram would be several metres across")]
    TooWide,
    /// Two of its rules apply at once, and the table does not keep them. A compiled one may be so.
    #[error("the machine is nondeterministic: both {0} and {1} apply")]
    Nondeterministic(String, String),
}

/// The state diagram of a machine, with one arrow for all rules between two states.
///
/// ```
/// use simcheck::{StateDiagram, tm::Machine};
///
/// let machine = Machine::parse("skip 0 -> skip 0 R\nskip 1 -> skip 1 R")?;
/// assert!(StateDiagram::new(&machine)?.to_graphviz().contains("0,1 → R"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct StateDiagram {
    graph: Graph,
    size: Size,
}

impl StateDiagram {
    /// Merges the rules of `machine` into arrows.
    ///
    /// # Errors
    /// The machine is too large for any diagram, or has a choice without its options.
    pub fn new(machine: &Machine) -> Result<Self, StateDiagramError> {
        let size = Size { states: machine.states().len(), arrows: 0, rules: machine.rules().len() };
        size.within(MOST_TO_WRITE)?;
        for rule in machine.states().flat_map(|state| machine.cases_of(state)).flatten() {
            if let Next::Ambiguous(rules) = rule.next() {
                let [one, other] = (**rules).clone();
                return Err(StateDiagramError::Nondeterministic(one, other));
            }
        }
        let graph = Graph::of(machine);
        Ok(Self { size: Size { arrows: graph.arrows.len(), ..size }, graph })
    }

    /// The text of a `.dot` file, which Graphviz lays out.
    pub fn to_graphviz(&self) -> String {
        graphviz::write(&self.graph)
    }

    /// A `tikzpicture` to `\input`, which needs only the package `tikz`. It is shrunk to fit a page.
    ///
    /// # Errors
    /// The machine is too large to lay out.
    pub fn to_tikz(&self) -> Result<String, StateDiagramError> {
        Ok(self.to_tikz_with_warning()?.0)
    }

    /// As [`to_tikz`](Self::to_tikz), with a warning if shrinking makes its text hard to read.
    ///
    /// # Errors
    /// The machine is too large to lay out.
    pub fn to_tikz_with_warning(&self) -> Result<(String, Option<Diagnostic>), StateDiagramError> {
        let picture = self.lay_out(tikz::FRAME)?;
        Ok((tikz::write(&picture).ok_or(StateDiagramError::TooWide)?, tikz::warning(&picture)))
    }

    /// Left to right or top to bottom, whichever suits `frame`.
    pub(crate) fn lay_out(&self, frame: Frame) -> Result<Picture<'_>, StateDiagramError> {
        self.size.within(MOST_TO_LAY_OUT)?;
        Ok(layout::lay_out(&self.graph, frame))
    }
}
