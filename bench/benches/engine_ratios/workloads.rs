//! The machines and inputs that are timed.

use simcheck::Tapes;
use simcheck_ram::Bits;
use simcheck_tm::Word;

use crate::task::Task;

const PEEL: &str = include_str!("../../workloads/peel.tm");

/// The step limit of a workload that runs to its end.
pub const TO_THE_END: u64 = u64::MAX;

pub struct Workload {
    pub name: &'static str,
    pub max_steps: u64,
    pub max_memory: u64,
    pub build: fn() -> Task,
}

const fn long(name: &'static str, max_steps: u64, build: fn() -> Task) -> Workload {
    Workload { name, max_steps, max_memory: 2 << 30, build }
}

pub const WORKLOADS: [Workload; 24] = [
    long("fill-compiled.tm, n = 32768", TO_THE_END, fill),
    Workload { max_memory: 128 << 20, ..long("fill-compiled.tm in 128 MiB", TO_THE_END, fill) },
    long("table.pga, n = 8000", TO_THE_END, || Task::program("table", vec![8000.into()])),
    long("sieve.pga, n = 8000", TO_THE_END, || Task::program("sieve", vec![8000.into()])),
    long("probe.pga, n = 40000", TO_THE_END, || probe(40_000)),
    long("sort.pga, n = 500", TO_THE_END, || sort(500)),
    long("mergesort.pga, n = 600", TO_THE_END, || mergesort(600)),
    long("bfs.pga, n = 460", TO_THE_END, || bfs(460)),
    long("popcount.pga, n = 10000", TO_THE_END, || {
        Task::program("popcount", vec![noise().take(10_000).collect()])
    }),
    long("sieve.pga, move to front, n = 4000", TO_THE_END, || {
        Task::program("sieve", vec![4000.into()]).moving_to_front()
    }),
    long("mergesort.pga, move to front, n = 400", TO_THE_END, || mergesort(400).moving_to_front()),
    long("heapsort.py, move to front, n = 1300", TO_THE_END, || heapsort(1300).moving_to_front()),
    long("palindrome2 on one tape, (01)^20000 (10)^20000", TO_THE_END, || {
        let word = "01".repeat(20_000) + &"10".repeat(20_000);
        Task::example("palindrome2", word.as_str().into()).on(Tapes::One)
    }),
    long("palindrome2 on one tape, n = 60000", TO_THE_END, || {
        Task::example("palindrome2", palindrome(60_000)).on(Tapes::One)
    }),
    long("peel.tm on one tape, n = 2700", TO_THE_END, || {
        Task::table(PEEL, palindrome(2700), None).on(Tapes::One)
    }),
    long("sort.pga on one tape, n = 52", TO_THE_END, || sort(52).on(Tapes::One)),
    long("palindrome2 on two tapes, n = 800000", TO_THE_END, || {
        Task::example("palindrome2", palindrome(800_000)).on(Tapes::Two)
    }),
    long("peel.tm on two tapes, n = 2700", TO_THE_END, || {
        Task::table(PEEL, palindrome(2700), None).on(Tapes::Two)
    }),
    long("sort.pga on two tapes, n = 24", TO_THE_END, || sort(24).on(Tapes::Two)),
    long("peel.tm, n = 20000", TO_THE_END, || {
        Task::table(PEEL, palindrome(20_000), Some(400_100_001))
    }),
    long("bb5.tm", TO_THE_END, || {
        Task::table(include_str!("../../workloads/bb5.tm"), Word::default(), Some(47_176_870))
    }),
    long("rule30.tm", 500_000_000, rule30),
    long("alternate.tm, n = 100000", 100_000_000, || {
        let word = digits(100_000).into_iter().collect();
        Task::table(include_str!("../../workloads/alternate.tm"), word, None)
    }),
    // A process starts from the peak memory of its parent, which checking this run raises.
    long("probe.pga, n = 2900000", TO_THE_END, || probe(2_900_000)),
];

fn fill() -> Task {
    let table = include_str!("../../../tm/tests/data/fill-compiled.tm");
    Task::table(table, "0000000000000001".into(), Some(681_081_460_084))
}

fn rule30() -> Task {
    Task::table(include_str!("../../workloads/rule30.tm"), Word::default(), None)
}

fn probe(n: usize) -> Task {
    Task::program("probe", vec![noise().take(16 * n).collect(), (n as u64).into()])
}

fn sort(n: usize) -> Task {
    Task::program("sort", vec![noise().take(8 * n).collect()])
}

/// The numbers from 1 to `n` in a random order.
fn shuffled(n: u64) -> impl Iterator<Item = u64> {
    let mut items: Vec<(u64, u64)> = numbers().zip(1..=n).collect();
    items.sort_unstable();
    items.into_iter().map(|(_, item)| item)
}

fn mergesort(n: u64) -> Task {
    Task::with_list("mergesort", vec![], shuffled(n).map(Bits::from).collect())
}

fn heapsort(n: u64) -> Task {
    Task::python("heapsort", &format!("{:?}", shuffled(n).collect::<Vec<u64>>()))
}

/// On a random tree of `n` vertices with `n` further edges.
fn bfs(n: u64) -> Task {
    let mut random = numbers();
    let mut vertex_up_to = |last: u64| 1 + random.next().unwrap() % last;
    let mut ends: Vec<u64> =
        (2..=n).flat_map(|vertex| [vertex, vertex_up_to(vertex - 1)]).collect();
    ends.extend((0..2 * n).map(|_| vertex_up_to(n)));
    Task::with_list("bfs", vec![n.into()], ends.into_iter().map(Bits::from).collect())
}

fn digits(len: usize) -> Vec<char> {
    noise().take(len).map(|bit| if bit { '1' } else { '0' }).collect()
}

fn palindrome(len: usize) -> Word {
    let half = digits(len / 2);
    half.iter().chain(half.iter().rev()).copied().collect()
}

/// The same random numbers of 32 bits every time.
fn numbers() -> impl Iterator<Item = u64> {
    let next = |x: &u64| Some(x.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    std::iter::successors(Some(1), next).skip(1).map(|x| x >> 32)
}

fn noise() -> impl Iterator<Item = bool> {
    numbers().map(|number| number >> 31 == 1)
}
