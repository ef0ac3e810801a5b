//! T1, PR1–PR4 and AIP.

use proptest::option;
use simcheck_ram::Action;
use simcheck_ram::thread::Thread;

use crate::random::{action, thread};
use crate::{prefix, project};

properties! { 300;
    #[test]
    fn t1(x in thread(), y in thread()) {
        assert_eq!(Thread::postconditional(&x, None, &y), prefix(None, &x));
    }

    #[test]
    fn pr1(x in thread()) {
        assert_eq!(project(0, &x), Thread::dead());
    }

    #[test]
    fn pr2(n in 0..u64::MAX) {
        assert_eq!(project(n + 1, &Thread::<Action>::dead()), Thread::dead());
    }

    #[test]
    fn pr3(n in 0..u64::MAX) {
        assert_eq!(project(n + 1, &Thread::<Action>::stop()), Thread::stop());
    }

    #[test]
    fn pr4(n in 0..8u64, x in thread(), a in option::of(action()), y in thread()) {
        assert_eq!(
            project(n + 1, &Thread::postconditional(&x, a.as_ref(), &y)),
            Thread::postconditional(&project(n, &x), a.as_ref(), &project(n, &y))
        );
    }

    /// Regular threads that differ do so within as many actions as they have equations.
    #[test]
    fn aip(x in thread(), y in thread(), n in 0..6u64) {
        for y in [y, project(n, &x), Thread::parse(&x.to_string()).unwrap()] {
            let enough = (x.equations().len() + y.equations().len() + 2) as u64;
            assert_eq!((0..=enough).all(|n| project(n, &x) == project(n, &y)), x == y);
        }
    }
}
