use std::io;

use clap::Args;
use serde_json::{Value, json};
use simcheck::Limit;
use simcheck::ram::thread::{Interaction, Ram, Thread, Used};
use simcheck::ram::{Action, Memory, accumulator};

use crate::cli::console::{Console, DIM};
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::flags::{self, LimitFlags};
use crate::cli::json::{self, Object};
use crate::cli::printing::{Printing, write_registers};
use crate::cli::term::{self, Term};
use crate::cli::{inputs, text};

/// A longer value is given by its length; `--json` has no such limit.
const BITS_SHOWN: u64 = 1 << 12;

/// Print a program's behaviour as recursion equations, or what it does with a memory
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck thread '(a; -b; !)^w'
  simcheck thread '(+a; b; c)^w' --depth 3
  simcheck thread gcd --dot | dot -Tpdf -o gcd.pdf
  simcheck thread gcd 12 18
  simcheck thread gcd --inoperative")]
pub(crate) struct Flags {
    /// A program or recursion equations: a file, `-`, a bundled example, or the text itself
    #[arg(value_name = "PROG", allow_hyphen_values = true, value_parser = term::argument)]
    program: String,
    /// Show use and apply, for the memory with these inputs in registers 1 to n
    #[arg(value_name = "INPUT", allow_negative_numbers = true, group = "view")]
    inputs: Vec<String>,
    /// Show use and apply for the memory with every register empty
    #[arg(long, group = "view")]
    empty: bool,
    /// Show use and apply for the inoperative memory
    #[arg(long, group = "view")]
    inoperative: bool,
    /// Take the projection that is inactive after N actions
    #[arg(long, value_name = "N", value_parser = flags::count)]
    depth: Option<u64>,
    /// Print a Graphviz graph
    #[arg(long, visible_alias = "graphviz", group = "view")]
    dot: bool,
    /// Print the equations for LaTeX's math mode, with amssymb
    #[arg(long, group = "view")]
    latex: bool,
    /// Write `o`, `<|` and `|>` for `∘`, `⊴` and `⊵`
    #[arg(long)]
    ascii: bool,
    #[command(flatten)]
    term: term::TermFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let term = self.term.load_within(&self.program, console, self.limits.max_memory)?;
        let (ram, mut thread) = (self.ram(&term)?, term.thread());
        if let Some(depth) = self.depth {
            let projection = thread.project(depth, &self.limits.limits());
            thread = projection.map_err(|limit| Failure::limit(limit, "the projection"))?;
        }
        let mut printing = Printing::after(self.limits.limits().watch());
        let result = ram.map(|ram| self.interact(&thread, ram)).transpose()?;
        match &result {
            _ if console.wants_json() => {
                console.json_object(|object| {
                    self.write_json(object, &mut printing, &thread, result.as_ref())
                });
            }
            None => self.print_thread(console, &thread),
            Some(Ok(interaction)) => self.print_interaction(console, interaction),
            Some(Err(_)) => {}
        }
        let printed = printing.conclude(console);
        let Some(Err(limit)) = result else { return Ok(printed) };
        console.error(&Failure::limit(limit, "use and apply"));
        Ok(Exit::Limit)
    }

    /// The memory that is asked for, if one is.
    fn ram(&self, term: &Term) -> Result<Option<Ram>, Failure> {
        if self.inputs.is_empty() && !self.empty {
            return Ok(self.inoperative.then_some(Ram::Inoperative));
        }
        let typed = inputs::resolve_numbers(&self.inputs)?;
        let values = match term {
            Term::Translation(_) => vec![accumulator::encode_stream(&inputs::stream(&typed)?)],
            _ => inputs::bits(&typed)?,
        };
        Ok(Some(Ram::Operative(Memory::with_inputs(&values))))
    }

    fn interact(
        &self,
        thread: &Thread<Action>,
        ram: Ram,
    ) -> Result<Result<Interaction, Limit>, Failure> {
        let thread = thread.try_map(|action| match action {
            Action::Ram(instruction) => Ok(instruction.clone()),
            other => {
                Err(Failure::new(format!("`{other}` is abstract, so no memory can answer it"))
                    .with_help("use and apply need RAM instructions, such as `add:1:#1:0`"))
            }
        })?;
        Ok(thread.interact(ram, &self.limits.limits()))
    }

    fn spelt(&self, thread: impl std::fmt::Display) -> String {
        if self.ascii { format!("{thread:#}") } else { thread.to_string() }
    }

    fn print_thread(&self, console: &mut Console, thread: &Thread<Action>) {
        if self.dot {
            console.line(thread.to_graphviz());
        } else if self.latex {
            console.line(thread.to_latex());
        } else {
            console.line(self.spelt(thread));
            console.line(console.paint(DIM, format_args!("// depth: {}", depth(thread.depth()))));
        }
    }

    fn print_interaction(&self, console: &mut Console, interaction: &Interaction) {
        let applied = match &interaction.applied {
            Ram::Operative(memory) if memory.iter().next().is_none() => {
                "every register empty".to_owned()
            }
            Ram::Operative(memory) => {
                text::registers(memory, BITS_SHOWN).collect::<Vec<_>>().join(" ")
            }
            Ram::Inoperative => "inoperative".to_owned(),
        };
        console.line(format_args!("use           {}", self.spelt(interaction.used)));
        console.line(format_args!("depth of use  {}", depth(interaction.used.depth())));
        console.line(format_args!("apply         {applied}"));
    }

    fn write_json(
        &self,
        object: &mut Object<'_>,
        printing: &mut Printing,
        thread: &Thread<Action>,
        result: Option<&Result<Interaction, Limit>>,
    ) -> io::Result<()> {
        let equations = thread.equations().map(|equation| {
            json!({
                "variable": equation.variable.to_string(),
                "action": equation.action.map_or_else(|| "tau".to_owned(), Action::to_string),
                "on_true": equation.on_true.to_string(),
                "on_false": equation.on_false.to_string(),
            })
        });
        json::write_list(object.key("equations")?, equations)?;
        object.fields(&json!({
            "text": self.spelt(thread),
            "depth": thread.depth(),
            "dot": self.dot.then(|| thread.to_graphviz()),
            "latex": self.latex.then(|| thread.to_latex()),
            "limit": result.and_then(|result| result.as_ref().err().copied()).map(json::limit_name),
        }))?;
        let Some(Ok(Interaction { used, applied, .. })) = result else {
            return object.fields(&json!({ "use": null, "apply": null }));
        };
        let end: Value = match used {
            Used::Stop(_) => "termination".into(),
            Used::Dead(_) => "inaction".into(),
            Used::Endless => Value::Null,
        };
        object.fields(
            &json!({ "use": { "text": self.spelt(used), "depth": used.depth(), "end": end } }),
        )?;
        Object::write(object.key("apply")?, |apply| match applied {
            Ram::Operative(memory) => {
                apply.fields(&json!({ "operative": true }))?;
                write_registers(apply.key("registers")?, printing, memory)
            }
            Ram::Inoperative => apply.fields(&json!({ "operative": false, "registers": null })),
        })?;
        printing.write_omissions(object)
    }
}

fn depth(depth: Option<u64>) -> String {
    depth.map_or_else(|| "infinite".to_owned(), text::count)
}
