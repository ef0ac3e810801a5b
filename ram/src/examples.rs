//! The programs that are built in.

use simcheck_base::Example;

macro_rules! bundle {
    ($($name:literal),* $(,)?) => {
        &[$(Example::new($name, include_str!(concat!("../programs/", $name, ".pga")))),*]
    };
}

/// The bundled programs.
pub const EXAMPLES: &[Example] = bundle![
    "gcd",
    "factorial",
    "fib",
    "modpow",
    "isqrt",
    "sieve",
    "sort",
    "mergesort",
    "bfs",
    "matmul",
    "editdistance",
    "reverse",
    "popcount",
    "successor",
    "table",
    "probe",
    "squaring",
    "qbf",
    "powers",
];
