//! The inputs of a reference program, where its generators are plain numbers and at most one list.
//!
//! `random(n) | random(n)` makes two numbers of one length, but stands for any two numbers.
//! `permutation(n)` stands only for permutations, since the program may rely on that.

use simcheck_python::{Function, Value};
use simcheck_ram::Bits;
use simcheck_ram::accumulator::Integer;
use simcheck_tm::Word;
use simcheck_tm::worst::Dice;

use super::field::{Field, Frame, Order, Part, USUAL_LARGEST, list_field, number_field};
use super::signs::{negated, opposite};
use super::{Draft, Listed};
use crate::answer::Input;
use crate::experiment::{is_tied_to_a_list, searches};

const MOST_FIELDS: usize = 6;
/// About so many of the shortest inputs are tested, and so many longer ones.
const SHORTEST: f64 = 1500.0;
const LONGER: usize = 900;
/// The most bits of a number, and the most items of a list.
const LONGEST: usize = 130;

/// What the fields make up.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Whole {
    Registers,
    Stream,
    Arguments,
}

pub(in crate::testing) struct Fields {
    fields: Vec<Field>,
    whole: Whole,
    /// Whether its shortest inputs are also tested with negative numbers.
    pub(super) has_negatives: bool,
}

impl Fields {
    /// `None` if `generators` are of another kind. Guessed ones were only chosen for being dear, so
    /// they say nothing of the order of a list.
    pub(super) fn of(generators: &[String], is_stream: bool, is_guessed: bool) -> Option<Self> {
        let texts = generators.iter().map(|text| text.replace(", ", ","));
        let texts = Vec::from_iter(texts);
        let mut calls = match is_stream {
            true => texts.iter().flat_map(|text| text.split_whitespace()).collect(),
            false => Vec::from_iter(texts.iter().map(|text| text.trim())),
        }
        .into_iter()
        .peekable();
        let mut fields = Vec::new();
        let mut has_size = false;
        while let Some(call) = calls.next() {
            let Some(Field::List { order, largest, mut frame }) = list_field(call, is_guessed)
            else {
                has_size |= call == "number(n)";
                fields.push(number_field(call, is_stream, is_guessed)?);
                continue;
            };
            if is_stream && frame == Frame::None {
                frame = match calls.next_if(|call| ["0", "-1"].contains(call)) {
                    Some(mark) => Frame::ClosedBy(mark.parse().ok()?),
                    None if std::mem::take(&mut has_size) && fields.len() == 1 => {
                        fields.pop().map(|_| Frame::Counted)?
                    }
                    None => return None,
                };
            } else if !is_stream && frame != Frame::None {
                return None;
            }
            fields.push(Field::List { order, largest, frame });
        }
        // Beside a list, n may be tied to its items or to another list.
        let lists = fields.iter().filter(|field| matches!(field, Field::List { .. })).count();
        let is_free = lists == 0 || lists == 1 && !has_size;
        (is_free && (1..=MOST_FIELDS).contains(&fields.len())).then_some(Self {
            fields,
            whole: if is_stream { Whole::Stream } else { Whole::Registers },
            has_negatives: false,
        })
    }

    /// The same for a Python function, which has a generator for each argument.
    pub(super) fn of_function(
        function: &Function,
        generators: &[String],
        is_guessed: bool,
    ) -> Option<Self> {
        let has_list = function.parameters().take(generators.len()).any(|one| one.depth > 0);
        let field = |(parameter, text): (simcheck_python::Parameter<'_>, &String)| {
            let text = text.replace(' ', "");
            match parameter.depth {
                0 if has_list && is_tied_to_a_list(parameter.name) => None,
                0 if is_guessed || ["number(n)", "number(2^n-1)"].contains(&&*text) => {
                    Some(Field::Number)
                }
                1 if is_guessed && searches(function) => Some(Field::List {
                    order: Order::Rising,
                    largest: USUAL_LARGEST,
                    frame: Frame::None,
                }),
                1 => list_field(&text, is_guessed)
                    .filter(|field| matches!(field, Field::List { frame: Frame::None, .. })),
                _ => None,
            }
        };
        let fields: Vec<Field> =
            function.parameters().zip(generators).map(field).collect::<Option<_>>()?;
        // Several lists may have to be of one length.
        let lists = fields.iter().filter(|field| matches!(field, Field::List { .. })).count();
        let is_free = lists <= 1 && (1..=MOST_FIELDS).contains(&fields.len());
        is_free.then_some(Self { fields, whole: Whole::Arguments, has_negatives: false })
    }

    /// Whether the input of a doubtful `draft` has nothing more doubtful than zeros and empty lists.
    fn is_only_small(&self, draft: &Draft) -> bool {
        let fits = |(field, part): (&Field, Part)| {
            field.tidied(part.clone()) == part || !matches!(field, Field::List { .. })
        };
        self.fields.iter().zip(parts(draft)).all(fits)
    }

    pub(super) fn describe(&self) -> String {
        let describe = |field: &Field| match *field {
            Field::Number if self.whole == Whole::Arguments => "a natural number".to_owned(),
            Field::Number => "a positive number".to_owned(),
            Field::Bits => "a number or bit string".to_owned(),
            Field::List { order, largest, frame } => {
                let list = match order {
                    Order::Any => format!("a list of numbers from 1 to {largest}"),
                    Order::Ascending => format!("an ascending list of numbers from 1 to {largest}"),
                    Order::Rising => "an ascending list of different numbers".to_owned(),
                    Order::Descending => {
                        format!("a descending list of numbers from 1 to {largest}")
                    }
                    Order::Permutation => "a permutation".to_owned(),
                };
                match frame {
                    Frame::None => list,
                    Frame::Counted => format!("{list} after its length"),
                    Frame::ClosedBy(mark) => format!("{list} before a closing {mark}"),
                }
            }
        };
        let signs = if self.has_negatives { "; small ones also with a minus" } else { "" };
        Vec::from_iter(self.fields.iter().map(describe)).join(", then ") + signs
    }

    pub(super) fn well_formed(&self, draft: &Draft) -> Option<Input> {
        let parts = parts(draft);
        let fits = |(field, part): (&Field, &Part)| {
            !part.is_empty() && field.tidied(part.clone()) == *part
        };
        (parts.len() == self.fields.len() && self.fields.iter().zip(&parts).all(fits))
            .then(|| self.input(&parts))
    }

    pub(super) fn tidied(&self, draft: &Draft) -> Draft {
        let parts = self.fields.iter().zip(parts(draft)).map(|(field, part)| field.tidied(part));
        joined(&Vec::from_iter(parts))
    }

    pub(super) fn shortest(&self) -> Listed {
        self.listed(self.combinations(|field| {
            field.shortest().into_iter().map(|part| field.tidied(part)).collect()
        }))
    }

    /// The shortest inputs that have a zero, an empty list, or a list in another order. The second lot
    /// are those that count all the same: a Python function can refuse what it is not meant for.
    pub(super) fn doubtful(&self) -> (Listed, Listed) {
        let drafts = self.combinations(|field| {
            let zero = if let Field::List { .. } = field { Part::new() } else { vec![0] };
            [vec![zero], field.shortest()].concat()
        });
        let doubtful = drafts.into_iter().filter(|draft| self.well_formed(draft).is_none());
        let counts = |draft: &Draft| self.whole == Whole::Arguments && self.is_only_small(draft);
        let listed = |drafts: Vec<Draft>| {
            drafts.iter().map(|draft| (self.input(&parts(draft)), None)).collect()
        };
        let (counting, doubtful) = doubtful.partition(counts);
        (listed(doubtful), listed(counting))
    }

    pub(super) fn takes_any_order(&self) -> bool {
        self.fields.iter().any(|field| matches!(field, Field::List { order: Order::Any, .. }))
    }

    /// Copies of some of `inputs`. In a stream, a list's length or closing mark keeps its sign.
    pub(super) fn with_negative_numbers(&self, inputs: &Listed) -> Listed {
        let copies = inputs.iter().take(SHORTEST as usize / 3).flat_map(|(input, draft)| {
            if let Input::Arguments(values) = input {
                let is_ordered =
                    !self.takes_any_order() && values.iter().any(|one| one.items().is_some());
                return Vec::from_iter(
                    (!is_ordered).then(|| Input::Arguments(values.iter().map(opposite).collect())),
                );
            }
            let (Input::Stream(stream), Some(draft)) = (input, draft) else { return Vec::new() };
            let is_free =
                self.fields.iter().zip(parts(draft)).flat_map(|(field, part)| match *field {
                    Field::List { order: Order::Any, frame: Frame::Counted, .. } => {
                        [vec![false], vec![true; part.len()]].concat()
                    }
                    Field::List { order: Order::Any, frame: Frame::ClosedBy(0), .. } => {
                        [vec![true; part.len()], vec![false]].concat()
                    }
                    Field::List { .. } => vec![false; part.len() + 1],
                    Field::Number | Field::Bits => vec![true],
                });
            negated(
                stream,
                &Vec::from_iter(
                    (0..).zip(is_free).filter_map(|(place, is_free)| is_free.then_some(place)),
                ),
            )
        });
        copies.map(|input| (input, None)).collect()
    }

    /// Random inputs, and those at the usual boundaries, in order of size.
    pub(super) fn longer(&self, dice: &mut Dice) -> Listed {
        let mut drafts = Vec::new();
        for round in 0..LONGER {
            let longest = 4 + LONGEST * round.pow(3) / LONGER.pow(3);
            let mut parts: Vec<Part> = Vec::new();
            for (place, field) in self.fields.iter().enumerate() {
                let is_repeated =
                    place > 0 && self.fields[place - 1] == *field && dice.below(8) == 0;
                let part = if is_repeated {
                    parts[place - 1].clone()
                } else {
                    field.random(1 + dice.below(longest), dice)
                };
                parts.push(field.tidied(part));
            }
            drafts.push(joined(&parts));
        }
        drafts.sort_by_key(Vec::len);
        self.listed(drafts)
    }

    /// Every way to take one of the first `values` of each field, the shortest first.
    fn combinations(&self, values: impl Fn(&Field) -> Vec<Part>) -> Vec<Draft> {
        let each = SHORTEST.powf(1.0 / self.fields.len() as f64) as usize;
        let mut rows: Vec<Vec<Part>> = vec![Vec::new()];
        for field in &self.fields {
            let mut seen = std::collections::HashSet::new();
            let firsts = Vec::from_iter(
                values(field).into_iter().filter(|part| seen.insert(part.clone())).take(each),
            );
            let extended = |row: &Vec<Part>| {
                Vec::from_iter(
                    firsts.iter().map(|part| [&row[..], std::slice::from_ref(part)].concat()),
                )
            };
            rows = rows.iter().flat_map(extended).collect();
        }
        let mut drafts = Vec::from_iter(rows.iter().map(|row| joined(row)));
        drafts.sort_by_key(Vec::len);
        drafts
    }

    fn listed(&self, drafts: Vec<Draft>) -> Listed {
        drafts
            .into_iter()
            .filter_map(|draft| Some((self.well_formed(&draft)?, Some(draft))))
            .collect()
    }

    fn input(&self, parts: &[Part]) -> Input {
        if self.whole == Whole::Arguments {
            let value = |(field, part): (&Field, &Part)| match field {
                Field::List { .. } => {
                    Value::List(part.iter().map(|&item| i64::from(item).into()).collect())
                }
                _ => Value::Integer(Integer::new(
                    false,
                    Bits::from_iter(part.iter().map(|&bit| bit == 1)).number(),
                )),
            };
            return Input::Arguments(self.fields.iter().zip(parts).map(value).collect());
        }
        let mut strings = Vec::new();
        let mut list = None;
        let mut stream = Vec::new();
        for (field, part) in self.fields.iter().zip(parts) {
            let Field::List { frame, .. } = *field else {
                let bits = Bits::from_iter(part.iter().map(|&bit| bit == 1));
                stream.push(Integer::new(false, bits.number()));
                strings.push(bits);
                continue;
            };
            list = Some(part.iter().map(|&item| Bits::from(u64::from(item))).collect());
            stream.extend((frame == Frame::Counted).then(|| Integer::from(part.len() as i64)));
            stream.extend(part.iter().map(|&item| Integer::from(i64::from(item))));
            stream.extend(if let Frame::ClosedBy(mark) = frame { Some(mark.into()) } else { None });
        }
        if self.whole == Whole::Stream {
            Input::Stream(stream)
        } else {
            Input::Registers(strings, list)
        }
    }
}

fn parts(draft: &Draft) -> Vec<Part> {
    let parts = draft.split(|&symbol| symbol == Word::NEXT_TAPE);
    parts.map(|part| part.iter().copied().map(u32::from).collect()).collect()
}

fn joined(parts: &[Part]) -> Draft {
    let symbols = |part: &Part| Vec::from_iter(part.iter().copied().filter_map(char::from_u32));
    Vec::from_iter(parts.iter().map(symbols)).join(&Word::NEXT_TAPE)
}
