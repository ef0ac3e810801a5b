//! Minimality, witnesses, depth and the way back, against plain methods.

use std::collections::{HashSet, VecDeque};

use simcheck_ram::thread::{Event, Term, Thread};
use simcheck_ram::{Action, Limit, Limits};

use crate::random::{thread, thread_over};
use crate::{extract, project};

/// A thread with the place that it has got to; `None` is its start.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct At<'t>(&'t Thread<Action>, Option<Term>);

impl At<'_> {
    fn index(self) -> Result<usize, Event<Action>> {
        match self.1 {
            Some(Term::Variable(variable)) => Ok(variable.index()),
            None if self.0.equations().len() > 0 => Ok(0),
            Some(Term::Stop) => Err(Event::Stop),
            None if *self.0 == Thread::stop() => Err(Event::Stop),
            _ => Err(Event::Dead),
        }
    }

    fn event(self) -> Event<Action> {
        let action = |index| self.0.equations().nth(index).unwrap().action.cloned();
        self.index().map_or_else(|end| end, |index| action(index).map_or(Event::Tau, Event::Basic))
    }

    fn after(self, reply: bool) -> Self {
        let Ok(index) = self.index() else { return self };
        let equation = self.0.equations().nth(index).unwrap();
        Self(self.0, Some(if reply { equation.on_true } else { equation.on_false }))
    }
}

/// Searches all pairs, breadth first.
fn fewest_steps_apart(first: At<'_>, second: At<'_>) -> Option<usize> {
    let (mut pending, mut seen) = (VecDeque::from([(first, second, 0)]), HashSet::new());
    while let Some((first, second, steps)) = pending.pop_front() {
        if first.event() != second.event() {
            return Some(steps);
        }
        if seen.insert((first.1, second.1)) {
            pending.extend(
                [false, true].map(|reply| (first.after(reply), second.after(reply), steps + 1)),
            );
        }
    }
    None
}

properties! { 1000;
    #[test]
    fn no_two_equations_define_the_same_thread(x in thread(), n in 0..6u64) {
        for x in [project(n, &x), x] {
            let places: Vec<At<'_>> =
                x.equations().map(|equation| At(&x, Some(Term::Variable(equation.variable)))).collect();
            for (index, &place) in places.iter().enumerate() {
                assert!(places[..index].iter().all(|&other| fewest_steps_apart(place, other).is_some()));
            }
        }
    }

    #[test]
    fn a_witness_is_true_and_shortest(x in thread_over(&["a"]), y in thread_over(&["a"]), n in 0..9u64) {
        for y in [y, project(n, &x), x.clone()] {
            let (mut first, mut second) = (At(&x, None), At(&y, None));
            let witness = x.difference(&y);
            assert_eq!(witness.as_ref().map(|witness| witness.steps.len()), fewest_steps_apart(first, second));
            assert_eq!(witness.is_none(), x == y);
            let Some(witness) = witness else { continue };
            for (event, reply) in witness.steps {
                assert_eq!([first.event(), second.event()], [event.clone(), event]);
                (first, second) = (first.after(reply), second.after(reply));
            }
            assert_ne!(witness.first, witness.second);
            assert_eq!((first.event(), second.event()), (witness.first, witness.second));
        }
    }

    #[test]
    fn depth_is_where_the_approximations_stop_growing(x in thread()) {
        let approximate = project(20, &x).depth().unwrap();
        assert_eq!(x.depth(), (approximate < 20).then_some(approximate));
        assert!(x.depth().is_none_or(|depth| project(depth + 1, &x) == x));
    }

    #[test]
    fn proposition1(x in thread_over(&["a", "b", "gt:1:#0"])) {
        let sequence = x.to_sequence().unwrap();
        assert!(sequence.instructions().len() <= 3 * x.equations().len() + 1);
        assert_eq!(Thread::extract(&sequence), x);
    }
}

#[test]
fn a_projection_shares_its_subthreads_and_keeps_to_the_limits() {
    let branching = Thread::parse("X = X <| a |> Y; Y = X <| b |> Y").unwrap();
    let deep = project(1000, &branching);
    assert_eq!((deep.equations().len(), deep.depth()), (1999, Some(1000)));
    let small = Limits::default().with_max_memory(1 << 20);
    assert_eq!(branching.project(u64::MAX, &small), Err(Limit::Memory));
    assert_eq!(extract("a; !").project(u64::MAX, &small), Ok(extract("a; !")));
}

/// Refining one round at a time, or searching all pairs, would take 10¹⁰ steps on these.
#[test]
fn long_cycles_that_differ_late() {
    let [short, long] = ["(a^99999; b)^w", "(a^100000; b)^w"].map(extract);
    assert_eq!(short.equations().len(), 100_000);
    assert_eq!(short.difference(&long).unwrap().steps.len(), 99_999);
    assert_eq!(extract("(a^99991)^w"), extract("a^w"));
}
