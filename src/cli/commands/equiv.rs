use clap::Args;
use serde_json::{Value, json};
use simcheck::ram::Action;
use simcheck::ram::thread::{Event, Witness};

use crate::cli::console::{BAD, Console, GOOD};
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::term;
use crate::cli::text;

/// Decide whether two programs are the same, structurally congruent, or behave alike
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck equiv '(a; b)^w' 'a; (b; a)^w'
  simcheck equiv '+a; !; b; !' 'X = S <| a |> b o S'
  simcheck equiv gcd mine.pga --json

The exit status is 0 if they behave alike, and 1 if not.")]
pub(crate) struct Flags {
    /// A program or recursion equations: a file, `-`, a bundled example, or the text itself
    #[arg(value_name = "PROG", allow_hyphen_values = true, value_parser = term::argument)]
    first: String,
    /// The other one
    #[arg(value_name = "PROG", allow_hyphen_values = true, value_parser = term::argument)]
    second: String,
    #[command(flatten)]
    term: term::TermFlags,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        if self.first == "-" && self.second == "-" {
            return Err(Failure::new("only one of the two can come from standard input"));
        }
        if [&self.first, &self.second].into_iter().all(|argument| term::is_machine(argument)) {
            let (first, second) = (&self.first, &self.second);
            return Err(Failure::new("`equiv` compares programs, and these are Turing machines")
                .with_help(format!("`simcheck test {first} --against {second}` looks for an input on which they differ")));
        }
        let (first, second) =
            (self.term.load(&self.first, console)?, self.term.load(&self.second, console)?);
        let witness = first.thread().difference(&second.thread());
        let (same_sequence, structural) =
            first.into_sequence().zip(second.into_sequence()).map_or((false, false), |(a, b)| {
                (a.folded() == b.folded(), a.normal_form() == b.normal_form())
            });
        if console.wants_json() {
            console.json(&json!({
                "same_sequence": same_sequence,
                "structural": structural,
                "behavioural": witness.is_none(),
                "witness": witness.as_ref().map(to_json),
            }));
        } else {
            for (level, holds) in [
                ("same instruction sequence (PGA1–PGA4)", same_sequence),
                ("structurally congruent (PGA1–PGA8)", structural),
                ("same behaviour", witness.is_none()),
            ] {
                let (style, answer) = if holds { (GOOD, "yes") } else { (BAD, "no") };
                console.line(format_args!("{level:39}{}", console.paint(style, answer)));
            }
            witness.iter().for_each(|witness| print(console, witness));
        }
        Ok(if witness.is_none() { Exit::Done } else { Exit::CheckFailed })
    }
}

fn print(console: &mut Console, witness: &Witness<Action>) {
    let describe = |event: &Event<Action>| match event {
        Event::Stop => "terminates".to_owned(),
        Event::Dead => "is inactive".to_owned(),
        action => format!("performs {action}"),
    };
    console.line("");
    let when = if witness.steps.is_empty() {
        "At the start"
    } else {
        console.line(format_args!(
            "Both perform {}:",
            text::counted(witness.steps.len() as u64, "action")
        ));
        for (action, reply) in &witness.steps {
            console.line(format_args!("  {action}, with reply {}", u8::from(*reply)));
        }
        "Then"
    };
    let (first, second) = (describe(&witness.first), describe(&witness.second));
    console.line(format_args!("{when} the first {first}, but the second {second}."));
}

fn to_json(witness: &Witness<Action>) -> Value {
    let event = |event: &Event<Action>| match event {
        Event::Stop => json!({ "does": "termination", "action": null }),
        Event::Dead => json!({ "does": "inaction", "action": null }),
        action => json!({ "does": "action", "action": action.to_string() }),
    };
    let steps = witness.steps.iter();
    let steps =
        steps.map(|(action, reply)| json!({ "action": action.to_string(), "reply": reply }));
    json!({
        "steps": steps.collect::<Value>(),
        "first": event(&witness.first),
        "second": event(&witness.second),
    })
}
