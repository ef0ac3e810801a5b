//! What each machine in `tm/tests/data/course` is for, from the comment at its top. The test is told
//! none of this.

use std::path::Path;

/// What matters at the end of a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Matters {
    Verdict,
    /// Whether it succeeds, and then its output.
    Output,
    WholeTape,
    State,
}

pub struct Exercise {
    pub name: &'static str,
    pub matters: Matters,
    /// The well-formed inputs: `w` is any word of `letters`, and `n` any but the empty one.
    pub form: &'static str,
    pub letters: &'static str,
}

impl Exercise {
    pub fn text(&self) -> std::io::Result<String> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tm/tests/data/course");
        std::fs::read_to_string(folder.join(self.name).with_extension("tm"))
    }
}

const fn decides(name: &'static str, letters: &'static str) -> Exercise {
    Exercise { name, matters: Matters::Verdict, form: "w", letters }
}

const fn computes(name: &'static str, form: &'static str, letters: &'static str) -> Exercise {
    Exercise { name, matters: Matters::Output, form, letters }
}

pub const COURSE: [Exercise; 40] = [
    decides("anagram", "abc#"),
    decides("anb2n", "ab"),
    decides("anbncndn", "abcd"),
    computes("binary_add", "n+n", "01"),
    decides("binary_compare", "01#"),
    computes("binary_increment", "n", "01"),
    computes("binary_multiply", "nxn", "01"),
    computes("binary_subtract", "n-n", "01"),
    computes("binary_to_unary", "n", "01"),
    decides("brackets", "()"),
    decides("brackets_two_kinds", "()[]"),
    computes("bubble_sort", "w", "abc"),
    Exercise { matters: Matters::WholeTape, ..computes("copy_word", "w", "01") },
    computes("decimal_increment", "n", "0123456789"),
    computes("delete_letter", "w", "abc"),
    decides("distinct_elements", "01#"),
    decides("equal_counts", "01"),
    decides("even_palindrome", "01"),
    decides("mirror_two_tapes", "ab#"),
    decides("power_of_two", "0"),
    decides("product_of_counts", "abc"),
    computes("reverse", "w", "ab"),
    computes("selection_sort", "w", "abc"),
    computes("shift_right", "w", "ab"),
    computes("sort_two_letters", "w", "ab"),
    decides("square_length", "1"),
    decides("substring", "ab#"),
    decides("sum_of_counts", "abc"),
    decides("three_copies", "01#"),
    computes("unary_add", "n0n", "1"),
    Exercise { matters: Matters::State, ..computes("unary_compare", "n_n", "1") },
    computes("unary_divide", "n/n", "1"),
    computes("unary_double", "n", "1"),
    computes("unary_gcd", "n0n", "1"),
    computes("unary_multiply", "n*n=", "1"),
    decides("unary_prime", "1"),
    computes("unary_subtract", "n-n", "1"),
    computes("unary_to_binary", "n", "1"),
    decides("w_hash_w", "01#"),
    decides("ww", "ab"),
];
