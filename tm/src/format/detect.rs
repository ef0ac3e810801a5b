//! Tells formats apart by letting the first lines vote.
//!
//! Headers prove little, since `start:` or `input:` may be a label of a RAM program. A rule with a
//! mistake in it still votes, so that the right reader gets to report it.

use super::scan::{
    ascii, before_slashes, is_space, key_and_value, lettered_move, only_char, trim, words,
};
use super::{Format, bbchallenge, tursi};

const LINES_SAMPLED: usize = 2000;
const CHARS_PER_LINE: usize = 2000;
/// This many well-formed lines make a machine, whatever prose surrounds them.
const DECISIVE: usize = 3;

enum Vote {
    Sure(Format),
    Maybe(Format),
    /// Half a rule of Ugarte's if one of its headers is there, and otherwise any table of values.
    Commas,
    Abstain,
    Against,
}

/// The formats that fit `text` best, with the usual one first.
pub(super) fn candidates(text: &str) -> Vec<Format> {
    let start = text.trim_start_matches(is_space);
    if start.starts_with('<') && start.contains("<structure") {
        return vec![Format::Jflap];
    }
    let is_comment = |line: &str| line.starts_with(['#', ';']) || line.starts_with("//");
    let code = text.lines().map(trim).filter(|line| !line.is_empty() && !is_comment(line));
    let cut = |line: &str| line.chars().take(CHARS_PER_LINE).map(ascii).collect();
    let lines: Vec<String> = code.take(LINES_SAMPLED).map(cut).collect();
    if is_yaml(&lines) {
        return vec![Format::TuringMachineIo];
    }
    if tursi::is_in(text) {
        return vec![Format::Tursi];
    }
    let mut sure = Vec::new();
    let mut maybe = Vec::new();
    let mut against = 0;
    let mut keys = lines.iter().filter_map(|line| Some(key_and_value(line)?.0));
    let has_init = keys.any(|key| key.eq_ignore_ascii_case("init"));
    for line in &lines {
        match vote(line) {
            Vote::Sure(format) => sure.push(format),
            Vote::Maybe(format) => maybe.push(format),
            Vote::Commas if has_init => maybe.push(Format::Ugarte),
            Vote::Commas | Vote::Abstain => {}
            Vote::Against => against += 1,
        }
    }
    let count = |votes: &[Format], format| votes.iter().filter(|&&vote| vote == format).count();
    let score = |format| 2 * count(&sure, format) + count(&maybe, format);
    let best = Format::ALL.iter().map(|&format| score(format)).max();
    let is_convincing = |format| match count(&sure, format) {
        0 => count(&maybe, format) > against,
        DECISIVE.. => true,
        _ => score(format) >= against,
    };
    let wins = |&format: &Format| Some(score(format)) == best && is_convincing(format);
    let mut winners = Vec::from_iter(Format::ALL.iter().copied().filter(wins));
    // Without commands, Tursi's rules look like Morphett's.
    winners.extend(winners.contains(&Format::Morphett).then_some(Format::Tursi));
    winners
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
    let has_actions = || lines.iter().any(|line| is_yaml_action(line));
    match (has("start state"), has("table")) {
        (true, true) => true,
        (true, false) => has("blank"),
        (false, true) => has_actions() || has("blank") && !has("start") && !has_instructions(lines),
        (false, false) => has("source code") && (has("name") || has_actions()),
    }
}

/// `0: {write: 1, R: next}`.
fn is_yaml_action(line: &str) -> bool {
    let fields = line.split(['{', ',']).skip(1);
    let mut keys = fields.filter_map(|field| field.split([':', '}']).next());
    line.contains('{') && keys.any(|key| matches!(trim(key), "L" | "R"))
}

fn has_instructions(lines: &[String]) -> bool {
    lines.iter().any(|line| words(line).next().is_some_and(is_mnemonic))
}

fn vote(line: &str) -> Vote {
    if bbchallenge::in_address(line).is_some() {
        return Vote::Sure(Format::BbChallenge);
    }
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
        ([state, read, write, movement, _] | [state, read, write, movement, _, "!"], _)
            if is_char(read) && is_char(write) && is_morphett_move(movement) =>
        {
            // `X = a * Y` and `READ 1 # r x` have the same shape.
            let is_equation = *read == "=" && !state.starts_with(|c: char| c.is_ascii_digit());
            let is_instruction = *write == "#" && is_mnemonic(state);
            if is_equation || is_instruction { Vote::Abstain } else { Vote::Sure(Format::Morphett) }
        }
        _ => header(code)
            .or_else(|| beaver(code))
            .or_else(|| faulty_native(&native).then_some(Vote::Maybe(Format::Tm)))
            .or_else(|| ugarte(&lists))
            .or_else(|| faulty_morphett(&morphett).then_some(Vote::Maybe(Format::Morphett)))
            .unwrap_or(Vote::Against),
    }
}

fn header(line: &str) -> Option<Vote> {
    let (key, value) = key_and_value(line)?;
    let one_name = words(value).count() == 1 && !value.contains([':', ';']) && !is_mnemonic(value);
    Some(match key.to_ascii_lowercase().as_str() {
        "tapes" if value.parse::<u64>().is_ok() => Vote::Sure(Format::Tm),
        "init" if one_name && value.len() > 1 => Vote::Maybe(Format::Ugarte),
        "name" | "init" | "accept" | "reject" | "start" | "blank" | "input" | "output"
        | "accept-if-stuck" | "reject-if-stuck" => Vote::Abstain,
        _ => return None,
    })
}

fn beaver(line: &str) -> Option<Vote> {
    let text = line.to_ascii_uppercase();
    let is_rule = |entry: &&[u8]| matches!(entry, [b'0'..=b'9', b'L' | b'R', b'A'..=b'Z' | b'_']);
    let rules = text.as_bytes().windows(3).filter(is_rule).count();
    let dots = if rules > 0 { text.matches("...").count() } else { 0 };
    let covered = 3 * (rules + dots + text.matches("---").count());
    let halting = text.matches("L_ ").count() + text.matches("R_ ").count();
    let length = text.chars().filter(|c| !matches!(c, ' ' | '_')).count() + halting;
    // Dashes alone may underline a heading, and `a1rb` could name an instruction.
    let plausible = match rules {
        0 => covered == length,
        1 => text.starts_with(|c: char| c.is_ascii_digit() || c == '-'),
        _ => true,
    };
    match covered {
        _ if !plausible || text.contains([',', '>', ';']) => None,
        _ if covered == length && rules > 0 => Some(Vote::Sure(Format::BbChallenge)),
        _ => (2 * covered + 1 >= length).then_some(Vote::Maybe(Format::BbChallenge)),
    }
}

fn ugarte(line: &str) -> Option<Vote> {
    let (state, rest) = line.split_once(',')?;
    let one_word = !state.contains(' ');
    match rest.split(',').collect::<Vec<_>>()[..] {
        ref fields @ [_, .., "<" | ">" | "-"] if one_word && fields.iter().all(|f| is_char(f)) => {
            Some(Vote::Sure(Format::Ugarte))
        }
        _ => (one_word || !state.contains([';', '#', ':'])).then_some(Vote::Commas),
    }
}

fn faulty_native(words: &[&str]) -> bool {
    match words {
        [_, reads, "->", ..] if is_symbols(reads) => true,
        [_, .., _, moves] if words.contains(&"->") => is_moves(moves) && !words.contains(&"="),
        [_, reads, _, .., writes, moves] => {
            let is_program = *reads == "=" || words.iter().any(|word| word.ends_with(';'));
            !is_program && is_symbols(reads) && is_symbols(writes) && is_moves(moves)
        }
        _ => false,
    }
}

fn faulty_morphett(words: &[&str]) -> bool {
    match *words {
        [first, second, ..] if is_mnemonic(first) || is_mnemonic(second) || second == "=" => false,
        // `mov : 1 : 2` is an SRRAM instruction.
        [_, ":", _, ":", ..] => false,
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
    list.split(',').all(|movement| lettered_move(movement).is_some())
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
