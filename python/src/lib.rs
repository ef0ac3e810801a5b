//! Translates a Python function on integers and lists into a semi-realistic RAM (SRRAM) program.
//!
//! ```
//! use simcheck_python::{Function, Outcome, Value};
//! use simcheck_ram::Limits;
//!
//! let function = Function::parse("def total(a): return sum(x * x for x in a)", None, "total")?;
//! let translation = function.translate(1, &[])?;
//! let inputs = translation.inputs(&["[3, -4]".parse()?]).expect("a list of integers");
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
pub use replay::{Name, Replay};
use simcheck_base::Example;
pub use translation::{Outcome, Translation};
pub use value::Value;

macro_rules! bundle {
    ($($name:literal),* $(,)?) => {
        &[$(Example::new($name, include_str!(concat!("../programs/", $name)))),*]
    };
}

/// The bundled functions.
pub const EXAMPLES: &[Example] =
    bundle!["mergesort.py", "heapsort.py", "quicksort.py", "dijkstra.py", "subsequence.py"];
