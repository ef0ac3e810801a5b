//! The machines in `machines/`, built into the crate.

use simcheck_base::Example;

macro_rules! bundled {
    ($($name:literal),*) => {
        &[$(Example::new($name, include_str!(concat!("../machines/", $name, ".tm")))),*]
    };
}

/// The bundled machines, as `.tm` text.
///
/// ```
/// use simcheck_tm::{EXAMPLES, Limits, Machine};
///
/// let add = EXAMPLES.iter().find(|example| example.name() == "add").unwrap();
/// let run = Machine::parse(add.source())?.run(&"1011+011".into(), &Limits::default());
/// assert_eq!(run.output(), "11001");
/// # Ok::<(), simcheck_tm::Diagnostic>(())
/// ```
pub const EXAMPLES: &[Example] = bundled![
    "add",
    "anbncn",
    "bb4",
    "bb5",
    "copy",
    "counter",
    "fibonacci",
    "multiply",
    "palindrome",
    "palindrome2",
    "partition"
];
