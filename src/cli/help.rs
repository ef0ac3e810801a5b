//! The front page of `--help`, which lists the commands by task.

use clap::Command;

/// clap has one heading for all commands, so the list is made here.
const TASKS: [(&str, &[&str]); 5] = [
    ("How fast is it, and is it right", &["measure", "test", "run"]),
    (
        "Check a simulation theorem, or your own construction",
        &["ram-to-tm", "tm-to-ram", "tm-to-tm"],
    ),
    ("Make a page, a table or a figure", &["view", "compile", "convert", "plot"]),
    ("Program algebra", &["normalize", "thread", "equiv"]),
    ("Examples, results and set-up", &["examples", "suite", "completions"]),
];

/// `command`, with its subcommands under the headings of their tasks.
pub(super) fn by_task(command: Command) -> Command {
    let styles = command.get_styles();
    let heading = styles.get_header();
    let literal = styles.get_literal();
    let mut lists = String::new();
    for (task, names) in TASKS {
        lists += &format!("{heading}{task}:{heading:#}\n");
        for subcommand in names.iter().filter_map(|name| command.find_subcommand(name)) {
            let name = subcommand.get_name();
            let about = subcommand.get_about().map(ToString::to_string).unwrap_or_default();
            lists += &format!("  {literal}{name:11}{literal:#}  {about}\n");
        }
        lists += "\n";
    }
    let options = format!("{heading}Options:{heading:#}\n{{options}}");
    let template =
        format!("{{about}}\n\n{{usage-heading}} {{usage}}\n\n{lists}{options}{{after-help}}");
    command.help_template(template)
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_command_has_a_task_and_fits_a_line() {
        let command = crate::cli::Cli::command();
        let mut names = Vec::from_iter(command.get_subcommands().map(Command::get_name));
        let mut listed = TASKS.map(|(_, names)| names).concat();
        names.sort_unstable();
        listed.sort_unstable();
        assert_eq!(names, listed);
        let help = by_task(command).render_help().to_string();
        assert!(help.lines().all(|line| line.chars().count() <= 100), "{help}");
    }
}
