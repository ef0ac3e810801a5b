//! PGA1–PGA8, each inside a random context.

use proptest::collection::vec;
use proptest::prelude::*;

use crate::random::{finite, primitive, term};
use crate::{extract, parse};

/// Text around a hole, which is `_`.
fn context() -> impl Strategy<Value = String> {
    (finite(), term(), 0..5).prop_map(|(x, y, shape)| match shape {
        0 => "_".to_owned(),
        1 => format!("{x}; _"),
        2 => format!("{x}; _; {y}"),
        3 => format!("(_; {x})^w"),
        _ => format!("{x}; ({x}; _; {y})^w"),
    })
}

/// `u₁; …; uₖ; ` and k, which may be 0.
fn between() -> impl Strategy<Value = (String, usize)> {
    vec(primitive(), 0..4).prop_map(|us| (us.iter().map(|u| format!("{u}; ")).collect(), us.len()))
}

fn congruent(context: &str, left: &str, right: &str) {
    let [left, right] = [left, right].map(|side| context.replace('_', side));
    assert_eq!(parse(&left).normal_form(), parse(&right).normal_form(), "{left} = {right}");
    assert_eq!(extract(&left), extract(&right));
}

fn same_sequence(context: &str, left: &str, right: &str) {
    let folded = |side| parse(&context.replace('_', side)).folded();
    assert_eq!(folded(left), folded(right));
    congruent(context, left, right);
}

properties! { 300;
    #[test]
    fn pga1(c in context(), x in term(), y in term(), z in term()) {
        same_sequence(&c, &format!("(({x}); ({y})); ({z})"), &format!("({x}); (({y}); ({z}))"));
    }

    #[test]
    fn pga2(c in context(), x in term(), n in 1..7) {
        same_sequence(&c, &format!("(({x})^{n})^w"), &format!("({x})^w"));
    }

    #[test]
    fn pga3(c in context(), x in term(), y in term()) {
        same_sequence(&c, &format!("({x})^w; {y}"), &format!("({x})^w"));
    }

    #[test]
    fn pga4(c in context(), x in term(), y in term()) {
        same_sequence(&c, &format!("({x}; {y})^w"), &format!("{x}; ({y}; {x})^w"));
    }

    #[test]
    fn pga5(c in context(), (us, k) in between()) {
        congruent(&c, &format!("#{}; {us}#0", k + 1), &format!("#0; {us}#0"));
    }

    #[test]
    fn pga6(c in context(), (us, k) in between(), l in 0..12usize) {
        congruent(&c, &format!("#{}; {us}#{l}", k + 1), &format!("#{}; {us}#{l}", l + k + 1));
    }

    #[test]
    fn pga7(c in context(), (us, k) in between(), l in 0..12usize) {
        congruent(&c, &format!("(#{}; {us})^w", l + k + 1), &format!("(#{l}; {us})^w"));
    }

    #[test]
    fn pga8(c in context(), (us, k) in between(), vs in vec(primitive(), 1..5), l in 0..12usize) {
        let rest = format!("{us}({})^w", vs.join("; "));
        congruent(&c, &format!("#{}; {rest}", l + k + vs.len() + 1), &format!("#{}; {rest}", l + k + 1));
    }
}
