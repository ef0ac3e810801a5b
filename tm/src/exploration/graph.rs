//! Which configuration leads to which, and the runs that follow from that.

use std::ops::Range;

/// A configuration, by the order in which the search met it. The first is the start.
pub(super) type Node = u32;
/// A step, by its place among all steps.
type Step = u32;

/// Nodes are given their steps in order.
#[derive(Debug, Default)]
pub(super) struct Graph {
    /// By node.
    first_steps: Vec<Step>,
    /// By step.
    targets: Vec<Node>,
}

/// A run from the start.
pub(super) struct Path {
    pub(super) end: Node,
    pub(super) steps: u64,
    /// The option that it takes at each choice.
    pub(super) picks: Vec<u32>,
}

impl Graph {
    /// Goes on to the next node.
    pub(super) fn begin_node(&mut self) {
        self.first_steps.push(self.targets.len() as Step);
    }

    pub(super) fn add_step(&mut self, target: Node) {
        self.targets.push(target);
    }

    pub(super) fn step_count(&self) -> usize {
        self.targets.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<u32>() * (self.first_steps.capacity() + self.targets.capacity())
    }

    /// A shortest run to `end`. The search is breadth-first, so the first step into a node is on one.
    pub(super) fn shortest_path(&self, end: Node) -> Path {
        let mut arrivals = vec![0];
        for (step, &target) in (0..).zip(&self.targets) {
            if target as usize == arrivals.len() {
                arrivals.push(step);
            }
        }
        self.path(end, &arrivals)
    }

    /// A longest run, once every node has its steps. `None` if some run goes round for ever.
    pub(super) fn longest_path(&self) -> Option<Path> {
        let count = self.first_steps.len();
        let mut steps_in = vec![0_u32; count];
        self.targets.iter().for_each(|&target| steps_in[target as usize] += 1);
        // A node joins the queue with the last step into it, which ends its longest run.
        let mut queue = Vec::from_iter((steps_in[0] == 0).then_some(0));
        let mut arrivals = vec![0; count];
        let mut done = 0;
        while let Some(&node) = queue.get(done) {
            done += 1;
            for step in self.steps_of(node) {
                let target = self.targets[step as usize];
                steps_in[target as usize] -= 1;
                if steps_in[target as usize] == 0 {
                    arrivals[target as usize] = step;
                    queue.push(target);
                }
            }
        }
        (done == count).then(|| self.path(queue[count - 1], &arrivals))
    }

    fn steps_of(&self, node: Node) -> Range<Step> {
        let next = self.first_steps.get(node as usize + 1).copied();
        self.first_steps[node as usize]..next.unwrap_or(self.targets.len() as Step)
    }

    /// The run that enters each node by its step in `arrivals`.
    fn path(&self, end: Node, arrivals: &[Step]) -> Path {
        let mut path = Path { end, steps: 0, picks: Vec::new() };
        let mut node = end;
        while node != 0 {
            let step = arrivals[node as usize];
            node = self.first_steps.partition_point(|&first| first <= step) as Node - 1;
            let steps = self.steps_of(node);
            path.picks.extend((steps.len() > 1).then_some(step - steps.start));
            path.steps += 1;
        }
        path.picks.reverse();
        path
    }
}
