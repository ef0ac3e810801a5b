//! Program algebra: canonical forms of a [`Sequence`](crate::Sequence), and the kinds of RAM
//! program.
//!
//! Two terms are equal under a set of axioms exactly if their forms for that set are equal.
//!
//! ```
//! use simcheck_ram::{Action, Sequence};
//!
//! let term = Sequence::<Action>::parse("+a; #4; (+a; #2; +a; #6)^ω")?;
//! assert_eq!(term.folded(), term);
//! assert_eq!(term.normal_form().to_string(), "(+a; #0)^ω");
//! # Ok::<(), simcheck_ram::Diagnostic>(())
//! ```

mod class;
pub(crate) mod latex;
mod normal;

pub use class::Class;
