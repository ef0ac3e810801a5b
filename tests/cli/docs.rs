//! Runs the commands that the README and the manual show.
//!
//! In a `console` block, each `$ command` must print the lines below it, where `...` stands for any
//! lines; `$ cat NAME` of a file that does not exist creates it with those lines. In an `sh` block,
//! the lines that run simcheck on their own must succeed.

use std::path::Path;
use std::process::Command;

use crate::harness::{BINARY, Output, Scratch};

/// Takes minutes; `checks.rs` runs it with a small budget.
const TOO_LONG: &str = "simcheck suite";

fn shell(scratch: &Scratch, command: &str) -> Output {
    let path = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &format!("exec 2>&1; {command}")])
        .current_dir(scratch.path(""))
        .env("PATH", path);
    shell.env("NO_COLOR", "1").output().unwrap().into()
}

fn fits(expected: &[&str], actual: &[&str]) -> bool {
    match expected {
        [] => actual.is_empty(),
        ["...", rest @ ..] => (0..=actual.len()).any(|skipped| fits(rest, &actual[skipped..])),
        [line, rest @ ..] => {
            actual.first().is_some_and(|first| first.trim_end() == line.trim_end())
                && fits(rest, &actual[1..])
        }
    }
}

/// Returns the number of commands run.
fn check_page(path: &Path) -> usize {
    let page = std::fs::read_to_string(path).unwrap().replace("cargo run --release --", "simcheck");
    let scratch = Scratch::new();
    for example in simcheck::ram::EXAMPLES {
        scratch.write(&format!("ram/programs/{}.pga", example.name()), example.source());
    }
    for example in simcheck::tm::EXAMPLES {
        scratch.write(&format!("tm/machines/{}.tm", example.name()), example.source());
    }
    let mut commands = 0;
    for block in page.split("```").skip(1).step_by(2) {
        let script = block.strip_prefix("sh\n").into_iter().flat_map(str::lines);
        for command in script.filter(|line| {
            line.starts_with("simcheck ") && !line.starts_with(TOO_LONG) && !line.contains('$')
        }) {
            shell(&scratch, command).exits(0);
            commands += 1;
        }
        for exchange in
            block.strip_prefix("console").into_iter().flat_map(|block| block.split("\n$ ").skip(1))
        {
            let (command, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
            if let Some(name) =
                command.strip_prefix("cat ").filter(|name| !scratch.path(name).exists())
            {
                scratch.write(name, format!("{}\n", expected.trim_end()));
                continue;
            }
            let printed = shell(&scratch, command).stdout;
            let [expected, actual] =
                [expected, &printed].map(|text| Vec::from_iter(text.trim_end().lines()));
            assert!(
                fits(&expected, &actual),
                "{}: `{command}` printed:\n{printed}",
                path.display()
            );
            commands += 1;
        }
    }
    commands
}

#[test]
fn the_readme_does_what_it_shows() {
    assert!(check_page(&Path::new(env!("CARGO_MANIFEST_DIR")).join("README.md")) >= 2);
}

#[test]
fn the_manual_does_what_it_shows() {
    let pages = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs")).unwrap();
    let paths = pages.map(|page| page.unwrap().path());
    let pages = paths.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    assert!(pages.map(|page| check_page(&page)).sum::<usize>() >= 10);
}
