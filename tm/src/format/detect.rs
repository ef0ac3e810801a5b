//! Tells formats apart by letting the first lines vote.
//!
//! Headers prove little, since `start:` or `input:` may be a label of a RAM program. A rule with a
//! mistake in it still votes, so that the right reader gets to report it.

use super::Format;
use super::scan::{ascii, before_slashes, is_space, key_and_value, only_char, trim, words};

const LINES_SAMPLED: usize = 2000;
const CHARS_PER_LINE: usize = 2000;
/// This many well-formed lines make a machine, whatever prose surrounds them.
const DECISIVE: usize = 3;

enum Vote {
    Sure(Format),
    Maybe(Format),
    Abstain,
    Against,
}

pub(super) fn detect(text: &str) -> Option<Format> {
    let start = text.trim_start_matches(is_space);
    if ["<?xml", "<structure", "<!--", "<!DOCTYPE"].iter().any(|tag| start.starts_with(tag))
        && (start.starts_with("<?xml") || start.contains("<structure"))
    {
        return Some(Format::Jflap);
    }
    let is_comment = |line: &str| line.starts_with(['#', ';']) || line.starts_with("//");
    let code = text.lines().map(trim).filter(|line| !line.is_empty() && !is_comment(line));
    let cut = |line: &str| line.chars().take(CHARS_PER_LINE).map(ascii).collect();
    let lines: Vec<String> = code.take(LINES_SAMPLED).map(cut).collect();
    if is_yaml(&lines) {
        return Some(Format::TuringMachineIo);
    }
    let (mut sure, mut maybe, mut against) = (Vec::new(), Vec::new(), 0);
    for line in &lines {
        match vote(line) {
            Vote::Sure(format) => sure.push(format),
            Vote::Maybe(format) => maybe.push(format),
            Vote::Abstain => {}
            Vote::Against => against += 1,
        }
    }
    let count = |votes: &[Format], format| votes.iter().filter(|&&vote| vote == format).count();
    let tally = |&format| (count(&sure, format), count(&maybe, format), format);
    let (sure, maybe, format) =
        Format::ALL.iter().rev().map(tally).max_by_key(|&(sure, maybe, _)| 2 * sure + maybe)?;
    let convincing =
        sure >= DECISIVE || (sure > 0 && 2 * sure + maybe >= against) || maybe > against;
    convincing.then_some(format)
}

/// Whether the keys of turingmachine.io are there. Prose about automata has `start state:` too,
/// so one key is not enough.
fn is_yaml(lines: &[String]) -> bool {
    let has = |key: &str| {
        lines.iter().any(|line| {
            line.match_indices(key).any(|(at, _)| {
                let after = line[at + key.len()..].trim_start_matches(['"', '\'', ' ']);
                let before = line[..at].trim_end_matches(['"', '\'', ' ']);
                // The last case is a line break inside an exported string.
                after.starts_with(':')
                    && (before.is_empty()
                        || before.ends_with(['{', ','])
                        || before.ends_with("\\n"))
            })
        })
    };
    let table_and_blank = has("table") && has("blank") && !has("start");
    table_and_blank
        || has("start state") && (has("table") || has("blank"))
        || has("source code") && has("name")
}

fn vote(line: &str) -> Vote {
    let code = before_slashes(line).trim_end_matches(';');
    let morphett: Vec<&str> = words(line.split(';').next().unwrap_or(line)).collect();
    let lists = Vec::from_iter(code.split(',').map(trim)).join(",").replace('→', "->");
    let spaced = lists.replace("->", " -> ");
    let native: Vec<&str> = words(&spaced).collect();
    match (&morphett[..], &native[..]) {
        (_, [_, reads, "->", _, writes, moves])
            if is_symbols(reads) && is_symbols(writes) && is_moves(moves) =>
        {
            Vote::Sure(Format::Tm)
        }
        ([_, read, write, movement, _] | [_, read, write, movement, _, "!"], _)
            if is_char(read) && is_char(write) && is_morphett_move(movement) =>
        {
            Vote::Sure(Format::Morphett)
        }
        _ => header(code)
            .or_else(|| bbchallenge(code))
            .or_else(|| faulty_native(&native).then_some(Vote::Maybe(Format::Tm)))
            .or_else(|| ugarte(&lists))
            .or_else(|| faulty_morphett(&morphett).then_some(Vote::Maybe(Format::Morphett)))
            .unwrap_or(Vote::Against),
    }
}

fn header(line: &str) -> Option<Vote> {
    let unquoted = line.trim_start_matches(['{', ' ']).replace(['"', '\''], "");
    let (key, value) = key_and_value(&unquoted)?;
    let one_name = words(value).count() == 1 && !value.contains([':', ';']) && !is_mnemonic(value);
    Some(match key.to_ascii_lowercase().as_str() {
        "start state" | "source code" | "table" | "synonyms" => Vote::Abstain,
        "tapes" if value.parse::<u64>().is_ok() => Vote::Sure(Format::Tm),
        "init" if one_name && value.len() > 1 => Vote::Maybe(Format::Ugarte),
        "name" | "init" | "accept" | "reject" | "start" | "blank" | "input" | "output"
        | "accept-if-stuck" | "reject-if-stuck" => Vote::Abstain,
        _ => return yaml_action(line),
    })
}

/// `0: {write: 1, R: next}`.
fn yaml_action(line: &str) -> Option<Vote> {
    let fields = line.split_once('{')?.1.strip_suffix('}')?;
    let moves =
        fields.split(',').any(|field| matches!(field.split(':').next().map(trim), Some("L" | "R")));
    moves.then_some(Vote::Maybe(Format::TuringMachineIo))
}

fn bbchallenge(line: &str) -> Option<Vote> {
    let text = line.to_ascii_uppercase().replace([' ', '_'], "");
    let count = |is: fn(&[u8]) -> bool| text.as_bytes().windows(3).filter(|&w| is(w)).count();
    let rules = count(|entry| matches!(entry, [b'0'..=b'9', b'L' | b'R', b'A'..=b'Z']));
    let entries = rules + text.matches("---").count();
    let has_entry = words(line).any(|word| word.len() >= 3) && !line.contains([',', '>', ';']);
    let starts_well = line.starts_with(|c: char| c.is_ascii_digit() || c == '-') || rules > 1;
    match entries * 3 {
        _ if !has_entry || !starts_well => None,
        _ if rules == 0 => {
            (line == "------" || line.contains("-_-")).then_some(Vote::Maybe(Format::BbChallenge))
        }
        covered if covered == text.len() => Some(Vote::Sure(Format::BbChallenge)),
        covered => (2 * covered + 1 >= text.len()).then_some(Vote::Maybe(Format::BbChallenge)),
    }
}

fn ugarte(line: &str) -> Option<Vote> {
    let fields: Vec<&str> = line.split(',').collect();
    let (_, rest) = fields.split_first().filter(|_| fields.len() > 1)?;
    let short = rest.iter().filter(|field| field.chars().count() <= 1).count();
    match rest {
        [_, .., "<" | ">" | "-"] if short == rest.len() => Some(Vote::Sure(Format::Ugarte)),
        [.., "<" | ">" | "-"] => Some(Vote::Maybe(Format::Ugarte)),
        _ => (2 * short >= rest.len() && rest.iter().any(|field| is_char(field)))
            .then_some(Vote::Abstain),
    }
}

fn faulty_native(words: &[&str]) -> bool {
    match words {
        [_, reads, "->", ..] if is_symbols(reads) => true,
        [_, .., _, moves] if words.contains(&"->") => is_moves(moves) && !words.contains(&"="),
        [_, reads, _, .., writes, moves] => {
            *reads != "=" && is_symbols(reads) && is_symbols(writes) && is_moves(moves)
        }
        _ => false,
    }
}

fn faulty_morphett(words: &[&str]) -> bool {
    match *words {
        [first, second, ..] if is_mnemonic(first) || is_mnemonic(second) || second == "=" => false,
        [_, read, third, fourth] => {
            is_char(read) && (is_morphett_move(third) || is_char(third) && is_morphett_move(fourth))
        }
        [_, read, write, movement, _] | [_, read, write, movement, _, _] => {
            let fitting = [is_char(read), is_char(write), is_morphett_move(movement)];
            fitting.into_iter().filter(|&fits| fits).count() >= 2
        }
        _ => false,
    }
}

fn is_char(word: &str) -> bool {
    only_char(word).is_some()
}

fn is_symbols(list: &str) -> bool {
    list.contains('\'') || list.split(',').all(is_char)
}

fn is_moves(list: &str) -> bool {
    list.split(',').all(|movement| matches!(movement, "L" | "R" | "S" | "l" | "r" | "s"))
}

fn is_morphett_move(word: &str) -> bool {
    matches!(word, "l" | "r" | "L" | "R" | "*")
}

/// An instruction of the accumulator RAM, whose comments can resemble anything.
fn is_mnemonic(word: &str) -> bool {
    "load store add sub mult mul div read write jump jgtz jzero halt"
        .split(' ')
        .any(|mnemonic| word.eq_ignore_ascii_case(mnemonic))
}
