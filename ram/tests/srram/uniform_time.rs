//! The two bundled programs about uniform time: `qbf` for Theorem 2, and `powers` for Theorem 3.

use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use simcheck_ram::{BinaryOp, Bits, EXAMPLES, Instruction, Limits, Program, Run, UnaryOp};

fn bundled(name: &str) -> Program {
    let example = EXAMPLES.iter().find(|example| example.name() == name).unwrap();
    Program::parse(example.source()).unwrap()
}

#[derive(Clone, Debug)]
struct Formula {
    /// For each variable, innermost first, whether its quantifier is "for all".
    universal: Vec<bool>,
    /// For each clause and variable, the value that satisfies the clause, if one does.
    clauses: Vec<Vec<Option<bool>>>,
}

impl Formula {
    /// Tries both values of each of the first `open` variables.
    fn holds(&self, values: &mut [bool], open: usize) -> bool {
        let Some(variable) = open.checked_sub(1) else {
            return self.clauses.iter().all(|clause| {
                clause.iter().zip(&*values).any(|(wanted, value)| *wanted == Some(*value))
            });
        };
        let [if_false, if_true] = [false, true].map(|value| {
            values[variable] = value;
            self.holds(values, variable)
        });
        if self.universal[variable] { if_false && if_true } else { if_false || if_true }
    }

    fn run(&self, qbf: &Program) -> Run {
        let literals = self.clauses.iter().flatten();
        let clauses = literals.flat_map(|wanted| [wanted.is_some(), *wanted == Some(false)]);
        let inputs = [self.universal.iter().copied().collect(), clauses.collect()];
        qbf.run(&inputs, &Limits::default())
    }
}

fn formulas() -> impl Strategy<Value = Formula> {
    (1..10usize).prop_flat_map(|n| {
        let clause = vec(weighted(0.5, any::<bool>()), n);
        (vec(any::<bool>(), n), vec(clause, 0..2 * n))
            .prop_map(|(universal, clauses)| Formula { universal, clauses })
    })
}

#[test]
fn qbf_agrees_with_brute_force() {
    let qbf = bundled("qbf");
    let mut runner = TestRunner::deterministic();
    let mut true_ones = 0;
    for _ in 0..600 {
        let formula = formulas().new_tree(&mut runner).unwrap().current();
        let n = formula.universal.len();
        let expected = u64::from(formula.holds(&mut vec![false; n], n));
        let run = formula.run(&qbf);
        assert_eq!(run.output(), Some(&expected.into()), "{formula:?}");
        assert!(run.costs().space.is_some(), "an input was changed");
        true_ones += expected;
    }
    assert!((150..=450).contains(&true_ones), "{true_ones} of 600 are true");
}

#[test]
fn qbf_reads_its_input_as_its_comments_say() {
    let qbf = bundled("qbf");
    for (quantifiers, clauses, answer, meaning) in [
        ("01", "10101111", 1, "for all x2 there is a different x1"),
        ("10", "10101111", 0, "some x2 differs from all x1"),
        ("0", "01", 0, "an empty clause"),
        ("00", "1", 1, "x1, with bits missing"),
        ("11", "", 1, "no clauses"),
        ("", "1011", 1, "no variables"),
    ] {
        let inputs = [quantifiers.parse().unwrap(), clauses.parse().unwrap()];
        let run = qbf.run(&inputs, &Limits::default().with_max_steps(1000));
        assert_eq!(run.output(), Some(&answer.into()), "{meaning}");
    }
}

#[test]
fn qbf_takes_polynomial_uniform_time_and_exponential_bit_oriented_time() {
    let qbf = bundled("qbf");
    for n in 1..=16u64 {
        // A negated variable takes the longest way through the program.
        let clauses = vec![vec![Some(false); n as usize]; n as usize];
        let costs = Formula { universal: vec![true; n as usize], clauses }.run(&qbf).costs();
        // 12 for a variable of a clause, 6 more for the clause, 9 for a quantifier, and 16 others.
        assert_eq!(costs.uniform, 12 * n * n + 6 * n + 9 * n + 16);
        // Each clause, and the prefix, squares a number of more than 2^(n-1) bits.
        assert!(costs.bit > u128::from(n + 1) << (2 * (n - 1)), "{n} variables: {costs:?}");
    }
}

#[test]
fn powers_sums_a_table_of_quadratic_size_in_linear_uniform_time() {
    let powers = bundled("powers");
    for n in (0..70).chain([500]) {
        let run = powers.run(&[n.into()], &Limits::default());
        assert_eq!(run.output(), Some(&(0..=n).map(|_| true).collect::<Bits>()));
        assert_eq!(run.costs().uniform, 5 * n + 5);
        assert!(run.costs().space.unwrap() > n * n / 2);
    }
}

#[test]
fn powers_has_only_the_instructions_of_theorem_3() {
    let powers = bundled("powers");
    for basic in powers.sequence().instructions().iter().filter_map(|primitive| primitive.basic()) {
        let allowed = match basic {
            Instruction::Binary(op, ..) => !matches!(op, BinaryOp::Mul | BinaryOp::Div),
            Instruction::Unary(op, ..) => matches!(op, UnaryOp::Mov | UnaryOp::Not),
            Instruction::Compare(..) => true,
        };
        assert!(allowed, "{basic}");
    }
}
