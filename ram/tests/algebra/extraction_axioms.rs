//! TE1–TE13.

use simcheck_ram::thread::Thread;

use crate::random::{action, primitive, term};
use crate::{extract, prefix};

properties! { 200;
    #[test]
    fn te1(a in action()) {
        assert_eq!(extract(&format!("{a}")), prefix(Some(&a), &Thread::dead()));
    }

    #[test]
    fn te2(a in action(), x in term()) {
        assert_eq!(extract(&format!("{a}; {x}")), prefix(Some(&a), &extract(&x)));
    }

    #[test]
    fn te3(a in action()) {
        assert_eq!(extract(&format!("+{a}")), prefix(Some(&a), &Thread::dead()));
    }

    #[test]
    fn te4(a in action(), x in term()) {
        let expected = Thread::postconditional(&extract(&x), Some(&a), &extract(&format!("#2; {x}")));
        assert_eq!(extract(&format!("+{a}; {x}")), expected);
    }

    #[test]
    fn te5(a in action()) {
        assert_eq!(extract(&format!("-{a}")), prefix(Some(&a), &Thread::dead()));
    }

    #[test]
    fn te6(a in action(), x in term()) {
        let expected = Thread::postconditional(&extract(&format!("#2; {x}")), Some(&a), &extract(&x));
        assert_eq!(extract(&format!("-{a}; {x}")), expected);
    }

    #[test]
    fn te7(l in 0..9) {
        assert_eq!(extract(&format!("#{l}")), Thread::dead());
    }

    #[test]
    fn te8(x in term()) {
        assert_eq!(extract(&format!("#0; {x}")), Thread::dead());
    }

    #[test]
    fn te9(x in term()) {
        assert_eq!(extract(&format!("#1; {x}")), extract(&x));
    }

    #[test]
    fn te10(l in 0..9, u in primitive()) {
        assert_eq!(extract(&format!("#{}; {u}", l + 2)), Thread::dead());
    }

    #[test]
    fn te11(l in 0..20, u in primitive(), x in term()) {
        assert_eq!(extract(&format!("#{}; {u}; {x}", l + 2)), extract(&format!("#{}; {x}", l + 1)));
    }

    #[test]
    fn te13(x in term()) {
        assert_eq!(extract(&format!("!; {x}")), Thread::stop());
    }
}

/// It has no variable to draw.
#[test]
fn te12() {
    assert_eq!(extract("!"), Thread::stop());
}
