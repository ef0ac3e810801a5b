//! Translates a Python function on integers and lists into a semi-realistic RAM (SRRAM) program.
//!
//! ```
//! use simcheck_python::{Function, Outcome, Value};
//! use simcheck_ram::Limits;
//!
//! let function = Function::parse("def total(a): return sum(x * x for x in a)", None, "total")?;
//! let (translation, inputs) = function.prepare(&["[3, -4]".parse()?])?;
//! let run = translation.program().run_on(&inputs, &Limits::default());
//! let Some(Outcome::Returned { value, .. }) = translation.outcome(&run) else { panic!() };
//! assert_eq!(value, Value::from(25));
//! # Ok::<(), simcheck_ram::Diagnostic>(())
//! ```

mod code;
mod facts;
mod function;
mod layout;
mod replay;
mod shape;
mod stack;
mod syntax;
mod translate;
mod translation;
mod value;

pub use function::{Function, Parameter};
#[doc(hidden)]
pub use replay::{Name, Replay, Turn};
use simcheck_base::Example;
pub use translation::{Outcome, Translation};
pub use value::Value;

/// The bundled functions.
pub const EXAMPLES: &[Example] = &[
    Example::new("heapsort", include_str!("../programs/heapsort.py")),
    Example::new("quicksort", include_str!("../programs/quicksort.py")),
    Example::new("mergesort-py", include_str!("../programs/mergesort.py")),
    Example::new("dijkstra", include_str!("../programs/dijkstra.py")),
    Example::new("subsequence", include_str!("../programs/subsequence.py")),
];
