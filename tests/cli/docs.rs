//! Runs the commands that the README and the manual show, and follows their links.
//!
//! In a `console` block, each `$ command` must print the lines below it, where `...` stands for any
//! lines; `$ cat NAME` of a file that does not exist creates it with those lines. In an `sh` block,
//! the lines that run simcheck on their own must succeed.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::harness::{BINARY, Output, Scratch};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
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

/// The Markdown files at any depth of a folder of the project.
fn pages_in(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(Path::new(ROOT).join(folder)).unwrap();
    let pages =
        entries.map(|entry| entry.unwrap().path()).flat_map(|path| match path.extension() {
            None if path.is_dir() => pages_in(path),
            Some(extension) if extension == "md" => vec![path],
            _ => Vec::new(),
        });
    pages.collect()
}

#[test]
fn the_readme_does_what_it_shows() {
    assert!(check_page(&Path::new(ROOT).join("README.md")) >= 2);
}

#[test]
fn the_guide_does_what_it_shows() {
    assert!(check_page(&Path::new(ROOT).join("docs/guide.md")) >= 10);
}

#[test]
fn the_rest_of_the_manual_does_what_it_shows() {
    let pages = ["docs/reference", "docs/derivations", "src"].map(pages_in).concat();
    assert!(pages.iter().map(|page| check_page(page)).sum::<usize>() >= 10);
}

/// What a link calls a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
    words.chars().filter(|&symbol| symbol.is_alphanumeric() || symbol == '-').collect()
}

#[test]
fn every_link_leads_somewhere() {
    // A package lacks the other crates and the results.
    if !Path::new(ROOT).join("tm").exists() {
        return;
    }
    let mut pages = ["docs", "src", "ram", "tm/src", "tm/machines"].map(pages_in).concat();
    pages.extend(["README.md", "CONTRIBUTING.md"].map(|name| Path::new(ROOT).join(name)));
    let mut broken = Vec::new();
    for page in &pages {
        let text = std::fs::read_to_string(page).unwrap();
        let links = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.starts_with("http")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = || {
                let text = std::fs::read_to_string(&target).unwrap();
                text.lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            if !target.exists() || !heading.is_empty() && !has_heading() {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}
