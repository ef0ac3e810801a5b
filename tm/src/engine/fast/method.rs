//! The ways to skip the steps of a loop.

use std::ops::{Index, IndexMut};

/// Each is tried before those that follow it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Crosses whole nodes of a tree over the tape. For loops that write nothing.
    Sweep,
    /// Runs code that is made for one shape of loop, such as a scan or a copy.
    Kernel,
    /// Looks up windows of eight cells. For any loop.
    Stride,
}

impl Method {
    pub const ALL: [Self; 3] = [Self::Sweep, Self::Kernel, Self::Stride];

    /// The cycles per step when the method does well. An earlier method has to beat that until
    /// this one has been tried.
    pub fn assumed_rate(self) -> f64 {
        match self {
            Self::Sweep | Self::Kernel => 1.5,
            Self::Stride => 2.5,
        }
    }

    /// The methods that are tried after this one.
    pub fn later(self) -> &'static [Self] {
        &Self::ALL[self as usize + 1..]
    }
}

/// A `T` for each method.
#[derive(Clone, Copy, Debug, Default)]
pub struct PerMethod<T>(pub [T; Method::ALL.len()]);

impl<T> Index<Method> for PerMethod<T> {
    type Output = T;

    fn index(&self, method: Method) -> &T {
        &self.0[method as usize]
    }
}

impl<T> IndexMut<Method> for PerMethod<T> {
    fn index_mut(&mut self, method: Method) -> &mut T {
        &mut self.0[method as usize]
    }
}

/// The code that took some steps, in more detail than [`Method`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Technique {
    Sweep,
    Stride,
    Scan,
    Shift,
    Lockstep,
    Trace,
}

/// The steps that each technique has taken.
#[derive(Clone, Copy, Debug, Default)]
pub struct Skipped(pub [u64; Technique::Trace as usize + 1]);

impl Skipped {
    pub fn add(&mut self, technique: Technique, steps: u64) {
        self.0[technique as usize] += steps;
    }

    pub fn total(&self) -> u64 {
        self.0.iter().sum()
    }
}
