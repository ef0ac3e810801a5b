//! From the YAML tree to a machine.

use std::collections::HashMap;

use simcheck_base::Notes;

use super::yaml::{Entry, Fault, Node, Place, Value};
use crate::format::scan::{only_char, quoted, trim};
use crate::machine::{Action, BuildError, Builder, Machine, Move, Next, Rule, StateId};

pub(super) const DOCUMENT: &str = "the keys `blank`, `start state` and `table`";
const ACTION: &str = "an action is `L`, `R`, a synonym, or a mapping such as `{write: 1, R: next}`";

/// Takes a warning, and builds it only if it is to be shown.
type Warn<'a> = &'a mut dyn FnMut(&dyn Fn() -> Fault);

#[derive(Clone, Copy, PartialEq)]
struct Effect {
    write: Option<char>,
    movement: Move,
    next: Option<StateId>,
}

pub(super) fn field<'a>(entries: &'a [Entry], key: &str) -> Option<&'a Entry> {
    let exact = entries.iter().find(|entry| entry.key == key);
    exact.or_else(|| entries.iter().find(|entry| entry.key.eq_ignore_ascii_case(key)))
}

pub(super) fn read(root: &Node, title: Option<&str>, warn: Warn) -> Result<Machine, Fault> {
    let keys = root.entries(DOCUMENT)?;
    let required = |key: &str, example: &str| {
        field(keys, key).filter(|entry| !matches!(entry.value.value, Value::Null)).ok_or_else(
            || {
                let slip =
                    keys.iter().find(|entry| simcheck_base::closest(&entry.key, [key]).is_some());
                let fault = slip
                    .map_or(root.place, |entry| entry.place)
                    .fault(format!("`{key}` is not given"));
                fault.with_help(format!("write, for instance, `{key}:{example}`"))
            },
        )
    };
    let blame = |error: BuildError| root.place.fault(error.to_string());
    let blank = required("blank", " ' '")?;
    let mut builder =
        Builder::new(1, symbol(blank.value.text(), blank.value.place)?).map_err(blame)?;
    builder.notes(notes(keys, title)?);
    let start = &required("start state", " scan")?.value;
    let rows = required("table", " {scan: {0: R}}")?.value.entries("states under `table`")?;
    let mut table = Table { states: HashMap::new(), synonyms: HashMap::new() };
    for row in rows {
        table.states.insert(decodable(&row.key, row.place)?, builder.state(&row.key));
    }
    if let Some(synonyms) = field(keys, "synonyms") {
        let entries = synonyms.value.entries("names for actions under `synonyms`")?;
        // They are all read before any is known, since one may not name another.
        let effects = entries.iter().map(|entry| Ok((entry.key.as_str(), table.effect(entry)?)));
        table.synonyms = effects.collect::<Result<_, Fault>>()?;
    }
    for row in rows {
        let state = table.states[row.key.as_str()];
        for (read, Effect { write, movement, next }) in table.row(row, warn)? {
            let action = Action { read: Some(read), write, movement };
            builder
                .rule(Rule::new(state, [action], Next::State(next.unwrap_or(state))))
                .map_err(blame)?;
        }
    }
    builder.build(table.state(start.text().unwrap_or_default(), start.place)?).map_err(blame)
}

fn notes(keys: &[Entry], title: Option<&str>) -> Result<Notes, Fault> {
    let mut notes = Notes::default();
    notes.title = title.filter(|title| !title.is_empty()).map(str::to_owned);
    if let Some(input) =
        field(keys, "input").map(|entry| &entry.value).filter(|input| !input.is_null())
    {
        let unquoted =
            || input.place.fault("expected the input as one word").with_help("put it in quotes");
        notes.inputs.push(decodable(input.text().ok_or_else(unquoted)?, input.place)?.to_owned());
    }
    Ok(notes)
}

struct Table<'a> {
    states: HashMap<&'a str, StateId>,
    synonyms: HashMap<&'a str, Effect>,
}

impl Table<'_> {
    /// What a state does on each symbol.
    fn row(&self, row: &Entry, warn: Warn) -> Result<Vec<(char, Effect)>, Fault> {
        let mut entries = Vec::from_iter(row.value.entries("the symbols that this state reads")?);
        // The later key wins, and JavaScript puts keys that are numbers first.
        entries.sort_by_key(|entry| !entry.key.bytes().all(|byte| byte.is_ascii_digit()));
        let (mut rules, mut places) = (Vec::<(char, Effect)>::new(), HashMap::new());
        for entry in entries {
            let effect = self.effect(entry)?;
            for text in split_at_commas(decodable(&entry.key, entry.place)?) {
                let Some(read) = only_char(text).or_else(|| only_char(trim(text))) else {
                    let message =
                        || format!("this rule can never apply: {} is not one symbol", quoted(text));
                    warn(&|| entry.place.fault(message()).with_help("a list is written `[0, 1]`"));
                    continue;
                };
                let index = *places.entry(read).or_insert(rules.len());
                match rules.get_mut(index) {
                    None => rules.push((read, effect)),
                    Some((_, earlier)) if *earlier == effect => {}
                    Some((_, earlier)) => {
                        warn(&|| {
                            entry.place.fault(format!("this key overrides another for {read:?}"))
                        });
                        *earlier = effect;
                    }
                }
            }
        }
        Ok(rules)
    }

    fn effect(&self, entry: &Entry) -> Result<Effect, Fault> {
        let place = entry.value.place;
        let plain = |movement| Effect { write: None, movement, next: None };
        match &entry.value.value {
            Value::Map(fields) => self.mapping(fields, place),
            Value::Text(name, _) => direction(name)
                .map(plain)
                .or_else(|| self.synonyms.get(&**name).copied())
                .ok_or_else(|| {
                    let known = self.synonyms.keys().copied().chain(["L", "R"]);
                    let fault =
                        place.fault(format!("unknown action {}", quoted(name))).with_help(ACTION);
                    if name.len() > 1 { fault.suggesting(name, known) } else { fault }
                }),
            _ => Err(entry
                .place
                .fault(format!("{} has no action", quoted(&entry.key)))
                .with_help(ACTION)),
        }
    }

    fn mapping(&self, fields: &[Entry], place: Place) -> Result<Effect, Fault> {
        let (mut write, mut moves) = (None, Vec::new());
        for Entry { key, place, value } in fields {
            // Without a space after its colon, `R:next` is all key to YAML.
            let joined = key.split_once(':').filter(|_| value.is_null());
            let (key, text) =
                joined.map_or((&**key, value.text()), |(key, text)| (key, Some(text)));
            let at = if joined.is_some() || text.is_none() { *place } else { value.place };
            if let Some(movement) = direction(key) {
                let stays = joined.is_none() && value.is_null();
                let next = (!stays).then(|| self.state(text.unwrap_or_default(), at));
                moves.push((movement, next.transpose()?));
            } else if key.eq_ignore_ascii_case("write") {
                write = Some(symbol(text, at)?);
            } else {
                let fault = place.fault(format!("unknown key {}", quoted(key)));
                let fault =
                    fault.with_help("the keys are `write`, `L` and `R`: the head always moves");
                return Err(fault.suggesting(key, ["write"]));
            }
        }
        match moves[..] {
            [(movement, next)] => Ok(Effect { write, movement, next }),
            _ => Err(place.fault("an action needs exactly one of `L` and `R`").with_help(ACTION)),
        }
    }

    fn state(&self, name: &str, place: Place) -> Result<StateId, Fault> {
        self.states.get(name).copied().ok_or_else(|| {
            place
                .fault(format!("the state {} is not in the table", quoted(name)))
                .with_help("a halting state needs its line too, with nothing after the colon")
                .suggesting(name, self.states.keys().copied())
        })
    }
}

fn direction(text: &str) -> Option<Move> {
    match text {
        "L" => Some(Move::Left),
        "R" => Some(Move::Right),
        _ => None,
    }
}

/// The parts of a key. Two empty parts in a row were a comma.
fn split_at_commas(key: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    for part in key.split(',') {
        match parts.last_mut() {
            Some(last @ &mut "") if part.is_empty() => *last = ",",
            _ => parts.push(part),
        }
    }
    parts
}

fn symbol(text: Option<&str>, place: Place) -> Result<char, Fault> {
    only_char(decodable(text.unwrap_or_default(), place)?).ok_or_else(|| {
        place
            .fault("expected one symbol")
            .with_help("a symbol is one character, such as `1` or `' '`")
    })
}

fn decodable(text: &str, place: Place) -> Result<&str, Fault> {
    simcheck_base::text::undecodable(text, text).map_or(Ok(text), |error| {
        Err(Fault { help: error.help().map(str::to_owned), ..place.fault(error.message()) })
    })
}
