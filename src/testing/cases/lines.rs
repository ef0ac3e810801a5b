//! Cases one a line: `aabb accept`, `101+11 -> 1000`, `101+11 1000 accept`, or just an input.

use simcheck_base::Diagnostic;
use simcheck_python::Value;

use super::{Case, verdict};

const ARROWS: [&str; 4] = ["->", "=>", "→", "⇒"];

pub(super) fn parse(text: &str) -> Result<Vec<Case>, Diagnostic> {
    let mut cases = Vec::new();
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !is_comment(line)) {
        let fields = fields(line);
        if let Some(second) = fields.iter().filter(|field| ARROWS.contains(field)).nth(1) {
            return Err(Diagnostic::about(text, second, "a case has one arrow at most")
                .with_help("put a word that looks like one in double quotes"));
        }
        if let Some(word) =
            fields.last().filter(|_| fields.len() > 1).filter(|word| is_misspelt(word))
        {
            return Err(Diagnostic::about(text, word, format!("`{word}` is no verdict"))
                .with_help("write `accept` or `reject`, or put an output in double quotes"));
        }
        cases.extend((!fields.is_empty()).then(|| case(line, format!("line {number}"))));
    }
    Ok(cases)
}

pub(super) fn case(line: &str, place: String) -> Case {
    let mut fields = fields(line);
    // A lone `yes` is more likely an input than a verdict on the empty word.
    let is_verdict = |word: &&str| fields.len() > 1 || word.len() > "false".len();
    let verdict = fields.last().copied().filter(is_verdict).and_then(verdict);
    fields.truncate(fields.len() - usize::from(verdict.is_some()));
    let arrow = fields.iter().position(|field| ARROWS.contains(field));
    let after = arrow.map(|arrow| fields.split_off(arrow));
    let output = after.filter(|after| after.len() > 1 || verdict.is_none());
    let output =
        output.map(|after| Vec::from_iter(after[1..].iter().copied().map(unquoted)).join(" "));
    let fields = fields.into_iter().map(unquoted).collect();
    Case { place, fields, is_split: arrow.is_some(), output, verdict }
}

/// `#` is a symbol of many machines, so it opens a comment only before words that are no result.
pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim();
    let is_prose = |rest: &str| {
        let words = Vec::from_iter(rest.split_whitespace());
        let is_result = words.iter().any(|word| ARROWS.contains(word))
            || words.len() <= 2 && words.last().copied().and_then(verdict).is_some();
        !is_result
            && words.iter().any(|word| {
                word.chars()
                    .filter(|c| c.is_alphabetic())
                    .collect::<std::collections::BTreeSet<_>>()
                    .len()
                    > 3
            })
    };
    line.starts_with("//")
        || line.starts_with("```")
        || line.strip_prefix("# ").is_some_and(is_prose)
}

pub(super) fn is_misspelt(word: &str) -> bool {
    verdict(word).is_none()
        && word.len() >= 5
        && simcheck_base::closest(&word.to_lowercase(), ["accept", "reject"]).is_some()
}

/// The words of `line` up to a `//`. Double quotes keep spaces in one, and so do the brackets of a
/// list of numbers.
fn fields(line: &str) -> Vec<&str> {
    let mut fields = Vec::new();
    let mut rest = line.trim_start();
    while !(rest.is_empty() || rest.starts_with("// ") || rest == "//") {
        let closed = match rest.split_at_checked(1) {
            Some(("\"", after)) => after.find('"'),
            Some(("[" | "(", _)) => {
                let list = Value::split(rest).into_iter().next();
                let list = list.filter(|list| list.contains(|c: char| c.is_alphanumeric()));
                list.filter(|list| list.is_ascii() && list.parse::<Value>().is_ok())
                    .map(|list| list.len() - 2)
            }
            _ => None,
        };
        let from = closed.map_or(0, |end| end + 2);
        let len = rest[from..].find(char::is_whitespace).map_or(rest.len(), |len| from + len);
        fields.push(&rest[..len]);
        rest = rest[len..].trim_start();
    }
    fields
}

fn unquoted(field: &str) -> String {
    field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(field).to_owned()
}
