use clap::{Args, CommandFactory};
use clap_complete::Shell;
use serde_json::json;

use crate::cli::console::Console;
use crate::cli::failure::Failure;
use crate::cli::{Cli, Exit};

/// Print a completion script for a shell
#[derive(Args)]
#[command(after_help = "\
Examples:
  simcheck completions bash > ~/.local/share/bash-completion/completions/simcheck
  simcheck completions fish > ~/.config/fish/completions/simcheck.fish")]
pub(crate) struct Flags {
    /// The shell
    shell: Shell,
}

impl Flags {
    pub(super) fn run(&self, console: &mut Console) -> Result<Exit, Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "simcheck", &mut script);
        if console.wants_json() {
            console.json(&json!({ "script": String::from_utf8_lossy(&script) }));
        } else {
            console.raw(&script);
        }
        Ok(Exit::Done)
    }
}
