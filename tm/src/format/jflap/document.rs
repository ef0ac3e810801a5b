//! The automata of a file, as JFLAP holds them.

use std::collections::{HashMap, HashSet};

use roxmltree::Node;
use simcheck_base::{Diagnostic, Warnings};

use super::MOST_TAPES;
use super::transition::{StateIndex, Transition};
use super::xml::{Xml, child, text};
use crate::format::scan::{Source, quoted, trim};

const DEEPEST: usize = 64;

pub(super) struct State<'a> {
    pub name: String,
    pub text: &'a str,
    pub is_final: bool,
    /// The initial state of the machine inside, if it is a building block.
    pub inner: Option<StateIndex>,
    pub transitions: Vec<Transition<'a>>,
}

pub(super) struct Document<'a> {
    pub tapes: usize,
    /// The states of all automata, those of the outermost first.
    pub states: Vec<State<'a>>,
    pub outermost: usize,
    pub initial: StateIndex,
}

pub(super) fn read<'a>(
    source: Source<'a>,
    warnings: &mut Warnings,
) -> Result<Document<'a>, Diagnostic> {
    let xml = Xml::new(source);
    let tree = xml.parse()?;
    let root = tree.root_element();
    let mut elements = HashMap::new();
    for element in root.descendants().skip(1).filter(Node::is_element) {
        elements.entry(element.tag_name().name()).or_insert(element);
    }
    require_turing(xml, root)?;
    let tapes = match child(root, "tapes") {
        None => 1,
        Some(tapes) => trim(&text(tapes))
            .parse()
            .ok()
            .filter(|n| (1..=MOST_TAPES).contains(n))
            .ok_or_else(|| xml.about(tapes, "expected 1 to 5 tapes"))?,
    };
    let automaton = elements.get("automaton").copied().unwrap_or(root);
    let mut reader =
        Reader { xml, tapes, elements, states: Vec::new(), blocks: HashMap::new(), warnings };
    let initial = reader
        .automaton(automaton, 0)?
        .ok_or_else(|| xml.about(automaton, "the machine has no states"))?;
    Ok(Document { tapes, states: reader.states, outermost: states(automaton).count(), initial })
}

fn require_turing(xml: Xml, root: Node) -> Result<(), Diagnostic> {
    let kind = child(root, "type").ok_or_else(|| {
        xml.about(root, "this XML has no `<type>`, so it is not a JFLAP 7 file")
            .with_help("files of JFLAP 8 have another format; save the machine with JFLAP 7")
    })?;
    let other = match trim(&text(kind)).to_lowercase().as_str() {
        "turing" | "turingbb" => return Ok(()),
        "fa" => "a finite automaton".to_owned(),
        "pda" => "a pushdown automaton".to_owned(),
        "mealy" => "a Mealy machine".to_owned(),
        "moore" => "a Moore machine".to_owned(),
        "grammar" => "a grammar".to_owned(),
        "re" => "a regular expression".to_owned(),
        "lsystem" => "an L-system".to_owned(),
        other => format!("something of type {}", quoted(other)),
    };
    Err(xml.about(kind, format!("this JFLAP file holds {other}, not a Turing machine")))
}

/// How far the machine inside a block has been read.
enum Block {
    Open,
    Read(Option<StateIndex>),
}

struct Reader<'a, 'tree> {
    xml: Xml<'a>,
    tapes: usize,
    /// The first element of each name, which is what a block's `<tag>` refers to.
    elements: HashMap<&'tree str, Node<'tree, 'tree>>,
    states: Vec<State<'a>>,
    blocks: HashMap<String, Block>,
    warnings: &'tree mut Warnings,
}

impl Reader<'_, '_> {
    /// Reads an automaton and gives its initial state, or `None` if it is empty.
    fn automaton(
        &mut self,
        automaton: Node,
        depth: usize,
    ) -> Result<Option<StateIndex>, Diagnostic> {
        let (xml, first) = (self.xml, self.states.len());
        let (mut ids, mut initial) = (HashMap::new(), None);
        for element in states(automaton) {
            let id = element.attribute("id").and_then(|id| trim(id).parse::<i64>().ok());
            let id =
                id.ok_or_else(|| xml.about(element, "expected a number as this state's `id`"))?;
            let index = StateIndex(self.states.len());
            if ids.insert(id, index).is_some() {
                return Err(xml.about(element, format!("a second state has the id {id}")));
            }
            if child(element, "initial").is_some() && initial.replace(index).is_some() {
                return Err(xml.about(element, "this is a second initial state"));
            }
            let name =
                child(element, "name").map(text).or(element.attribute("name").map(str::to_owned));
            self.states.push(State {
                name: name.filter(|name| !name.is_empty()).unwrap_or_else(|| format!("q{id}")),
                text: xml.tag(element),
                is_final: child(element, "final").is_some(),
                inner: None,
                transitions: Vec::new(),
            });
        }
        // JFLAP drops a transition that it already has.
        let mut seen = HashSet::new();
        for element in automaton.children().filter(|node| node.has_tag_name("transition")) {
            let (from, to) = (end(xml, element, "from", &ids)?, end(xml, element, "to", &ids)?);
            let transition = Transition::read(xml, element, to, self.tapes, self.warnings)?;
            if seen.insert((from, transition.behaviour.clone())) {
                self.states[from.0].transitions.push(transition);
            }
        }
        for (index, element) in (first..).zip(states(automaton)) {
            if let Some(tag) = child(element, "tag") {
                self.states[index].inner = self.block(tag, depth + 1)?;
            }
        }
        if initial.is_none() && !ids.is_empty() {
            let error = xml.about(automaton, "this machine has no initial state");
            return Err(
                error.with_help("mark one in JFLAP, or put `<initial/>` inside its element")
            );
        }
        Ok(initial)
    }

    fn block(&mut self, tag: Node, depth: usize) -> Result<Option<StateIndex>, Diagnostic> {
        let name = trim(&text(tag)).to_owned();
        match (self.blocks.get(&name), self.elements.get(name.as_str()).copied()) {
            (Some(&Block::Read(initial)), _) => Ok(initial),
            (Some(Block::Open), _) => {
                Err(self.xml.about(tag, format!("the block {} contains itself", quoted(&name))))
            }
            (None, _) if depth > DEEPEST => {
                Err(self.xml.about(tag, format!("blocks nest more than {DEEPEST} levels deep")))
            }
            (None, None) => {
                let message = || {
                    format!("the file lacks the block {}, so this is a plain state", quoted(&name))
                };
                self.warnings.push(|| self.xml.about(tag, message()));
                Ok(None)
            }
            (None, Some(automaton)) => {
                self.blocks.insert(name.clone(), Block::Open);
                let initial = self.automaton(automaton, depth)?;
                self.blocks.insert(name, Block::Read(initial));
                Ok(initial)
            }
        }
    }
}

/// The state at one end of a transition.
fn end(
    xml: Xml,
    transition: Node,
    which: &str,
    ids: &HashMap<i64, StateIndex>,
) -> Result<StateIndex, Diagnostic> {
    let element = child(transition, which)
        .ok_or_else(|| xml.about(transition, format!("this transition has no `<{which}>`")))?;
    let id = text(element);
    let state = trim(&id).parse().ok().and_then(|id| ids.get(&id).copied());
    state.ok_or_else(|| xml.about(element, format!("no state has the id {}", quoted(&id))))
}

fn states<'t, 'i>(automaton: Node<'t, 'i>) -> impl Iterator<Item = Node<'t, 'i>> {
    automaton.children().filter(|node| node.has_tag_name("state") || node.has_tag_name("block"))
}
