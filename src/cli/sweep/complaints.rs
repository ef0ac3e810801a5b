//! What went wrong in a sweep, and the exit status that follows from it.

use simcheck::{Cause, InputFolder, Job, Limit, Outcome, Simulation, Stop};

use super::Finished;
use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::text;

impl Finished {
    /// Reports disagreements and runs that were cut short, and returns the exit status.
    pub(crate) fn complain(&self, console: &mut Console) -> Exit {
        if let Some(earlier) = &self.earlier {
            console.warn(&Failure::new(format!(
                "different earlier results were moved to `{}`",
                earlier.display()
            )));
        }
        let mut exit = if self.verdict.is_failure() { Exit::CheckFailed } else { Exit::Done };
        if let Some((row, how)) =
            self.sweep.rows.iter().find_map(|row| Some((row, row.counts.disagreement.as_ref()?)))
        {
            let sides = sides(self.setup.simulation);
            let place = format!("at n = {}: {how}", row.job.n);
            console.error(&match self.setup.comparison {
                // It may only have been stopped.
                Some(_) if self.verdict.outcome == Outcome::Exceeds => Failure::new(place),
                Some(compared) => {
                    Failure::new(format!("{sides} disagree {place}")).with_help(format!(
                        "this is with `--compare {compared}`; it takes verdict, output or both"
                    ))
                }
                None => Failure::new(format!("{sides} disagree {place}")),
            });
            exit = Exit::CheckFailed;
        }
        self.name_left_out(console);
        // Inputs that do not halt or meet a choice are no failure, as long as others do.
        let is_excused = |cause: &Cause| {
            cause.limit() == Some(Limit::Interrupt)
                || leaves_out(cause) && !self.sweep.rows.is_empty()
        };
        let mut stopped = self.sweep.stopped.iter().filter(|(_, cause)| !is_excused(cause));
        if let Some((job, cause)) = stopped.next() {
            let others = match stopped.count() as u64 {
                0 => String::new(),
                count => format!(" (and {} did not finish)", text::counted(count, "more run")),
            };
            let file = self.file_of(*job).map(|file| format!(", on `{file}`")).unwrap_or_default();
            let failure = self.why_stopped(cause, &format!(" at n = {}{file}{others}", job.n));
            console.error(&failure);
            exit = exit.max(failure.exit());
        }
        if self.interrupted {
            console.error(
                &Failure::limit(Limit::Interrupt, "the sweep")
                    .with_help("its finished rows are kept: add --resume to go on"),
            );
            exit = exit.max(Exit::Limit);
        }
        exit
    }

    /// The file that the input of a stopped run came from, if it did.
    fn file_of(&self, job: Job) -> Option<&str> {
        InputFolder::name_in(&self.setup)?;
        Some(&self.sweep.unfinished.iter().find(|run| run.job == job)?.input)
    }

    fn name_left_out(&self, console: &mut Console) {
        if self.sweep.rows.is_empty() && self.setup.searched_alphabet().is_none() {
            // The error says it all.
            return;
        }
        for (input, cause) in &self.sweep.left_out {
            let input = if matches!(input.as_str(), "" | "()") {
                "the empty input".to_owned()
            } else {
                format!("the input `{input}`")
            };
            let fate = match cause {
                Cause::Raised(why) => {
                    format!("returns nothing on {input}: {}", text::printable(why))
                }
                Cause::Endless(how, _) => format!("never halts on {input}: it {how}"),
                Cause::Machine(_, steps) => {
                    format!("did not halt on {input} within {}", text::counted(*steps, "step"))
                }
                Cause::Nondeterministic([first, second]) => {
                    format!("meets a choice on {input}, where both {first} and {second} apply")
                }
                _ => continue,
            };
            let subject = if let Cause::Raised(_) = cause { "function" } else { "machine" };
            console.warn(
                &Failure::new(format!("the {subject} {fate}"))
                    .with_help("such inputs are left out"),
            );
        }
        if self.sweep.rows.is_empty() {
            return;
        }
        let causes =
            || self.sweep.stopped.iter().map(|(_, cause)| cause).filter(|cause| leaves_out(cause));
        let at_choices =
            causes().filter(|cause| matches!(cause, Cause::Nondeterministic(_))).count();
        let raised = causes().filter(|cause| matches!(cause, Cause::Raised(_))).count();
        let endless = causes().count() - at_choices - raised;
        for (count, wanted) in
            [(endless, "halts"), (at_choices, "meets no choice"), (raised, "raises nothing")]
        {
            if count > 0 {
                let runs = text::counted(count as u64, "run");
                console.warn(&Failure::new(format!(
                    "the sweep lacks {runs} for want of an input that {wanted}"
                )));
            }
        }
        if at_choices > self.sweep.rows.len() {
            console.warn(&Failure::new("most inputs reach a choice").with_help(Cause::FOR_CHOICES));
        }
    }

    fn why_stopped(&self, cause: &Cause, place: &str) -> Failure {
        let failure = match cause {
            Cause::Program(limit, steps) => Failure::limit(
                *limit,
                &format!("the program after {}{place}", text::counted(*steps, "instruction")),
            ),
            Cause::Machine(limit, steps) => Failure::limit(
                *limit,
                &format!("the machine after {}{place}", text::counted(*steps, "step")),
            ),
            Cause::Nondeterministic([first, second]) => Failure::new(format!(
                "the machine is nondeterministic{place}: both {first} and {second} apply"
            ))
            .with_help(Cause::FOR_CHOICES),
            Cause::NoHaltingInput if self.sweep.left_out.iter().any(|(_, cause)| matches!(cause, Cause::Nondeterministic(_))) => {
                Failure::new(format!("the machine is nondeterministic: the search found no input that meets no choice{place}"))
                    .with_help(Cause::FOR_CHOICES)
            }
            Cause::Endless(how, _) => {
                Failure::endless(format!("the machine never halts{place}: it {how}"))
            }
            Cause::NoHaltingInput => Failure::endless(format!(
                "the search found no input on which the machine halts{place}"
            ))
            .with_help("check the alphabet (--alphabet), or describe the inputs with --gen"),
            Cause::DivisionByZero => Failure::new(format!("the generator divides by zero{place}")),
            Cause::NumberTooLarge => {
                Failure::new(format!("a number in the generator is too large{place}"))
                    .with_help("a random number has at most 63 bits, and any other 2^20")
            }
            Cause::Raised(why) => {
                Failure::new(format!("the function returns nothing{place}: {}", text::printable(why)))
                    .with_help("describe other arguments with a --gen for each")
            }
            Cause::NotCompiled(why) if self.setup.direction.is_from_program() => Failure::new(format!("{why}{place}")),
            Cause::NotCompiled(why) => {
                Failure::new(format!("the machine cannot be compiled for the input{place}: {why}"))
            }
            Cause::InputTooLong => {
                Failure::limit(Limit::Memory, &format!("the making of the input{place}"))
            }
            _ => Failure::new(format!("a run did not finish{place}: {}", Stop::from(cause))),
        };
        if cause.limit() == Some(Limit::Steps) && !self.steps_were_limited {
            return failure.with_help("it may never stop on these inputs: choose others with --gen, or raise --budget or --max-steps");
        }
        failure
    }
}

/// Whether a sweep does without an input that ends so.
fn leaves_out(cause: &Cause) -> bool {
    matches!(
        cause,
        Cause::Endless(..) | Cause::NoHaltingInput | Cause::Nondeterministic(_) | Cause::Raised(_)
    )
}

/// The two sides of `simulation`, as the subject of a sentence.
fn sides(simulation: Simulation) -> &'static str {
    if simulation.direction().has_program() {
        "the program and the machine"
    } else {
        "the two machines"
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_simulation_with_a_program_speaks_of_one() {
        assert_eq!([Simulation::OneTape, Simulation::TwoTapes].map(sides), ["the two machines"; 2]);
        assert_eq!(sides(Simulation::Stacks), "the program and the machine");
    }
}
