use clap::Args;
use serde_json::json;
use simcheck::ram::algebra::Class;
use simcheck::ram::thread::Thread;
use simcheck::ram::{Action, Sequence};

use crate::cli::console::{Console, DIM};
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::term;

/// Print the shortest term that the axioms PGA1–PGA8 give, and the kind of program
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck normalize 'a; #5; (b; a; #2)^w'
  simcheck normalize sort --latex
  simcheck normalize '-gt:1:2; mov:2:0; !' --srram
  simcheck normalize 'X = a o (X <| b |> S)'")]
pub(crate) struct Flags {
    /// A program or recursion equations: a file, `-`, a bundled example, or the text itself
    #[arg(value_name = "PROG", allow_hyphen_values = true, value_parser = term::argument)]
    program: String,
    /// Give a program in the SRRAM form that behaves alike
    #[arg(long)]
    srram: bool,
    /// Print it for LaTeX's math mode
    #[arg(long)]
    latex: bool,
    #[command(flatten)]
    term: term::TermFlags,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let sequence =
            self.term.load(&self.program, console)?.into_sequence().ok_or_else(|| {
                Failure::new("these equations perform tau, which no instruction does")
                    .with_help("leave it out, or give it the name of a basic action")
            })?;
        let form =
            if self.srram { srram_form(console, &sequence)? } else { sequence.normal_form() };
        let (name, description) = match form.class() {
            Some(Class::Successor) => (Some("successor"), "a successor RAM program"),
            Some(Class::Standard) => (Some("standard"), "a standard RAM program"),
            Some(_) => (Some("srram"), "an SRRAM program"),
            None => (None, "not an SRRAM program"),
        };
        if console.wants_json() {
            console.json(&json!({
                "term": form.to_string(),
                "latex": form.to_latex(),
                "class": name,
                "prefix_length": form.prefix().len(),
                "cycle_length": form.cycle().len(),
            }));
        } else {
            // The kind is a comment, so that the output can be saved or piped as it is.
            let (term, mark) =
                if self.latex { (form.to_latex(), "%") } else { (form.to_string(), "//") };
            console.line(term);
            console.line(console.paint(DIM, format_args!("{mark} {description}")));
        }
        Ok(Exit::Done)
    }
}

fn srram_form(
    console: &mut Console,
    sequence: &Sequence<Action>,
) -> Result<Sequence<Action>, Failure> {
    let form = sequence.srram_form().ok_or_else(|| Failure::new("the SRRAM form is too long"))?;
    if Thread::extract(sequence) != Thread::extract(&form) {
        let message = "a branch was dropped, since the SRRAM form tests only comparisons";
        console.warn(&Failure::new(message).with_help(
            "the others always reply true: every run is the same, though the thread is not",
        ));
    }
    Ok(form)
}
