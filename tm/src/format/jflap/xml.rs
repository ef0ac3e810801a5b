//! The XML of a file, and the places of its elements.

use roxmltree::Node;
use simcheck_base::Diagnostic;

use crate::format::scan::{Source, is_space};

/// Locates elements in the file.
#[derive(Clone, Copy)]
pub(super) struct Xml<'a> {
    pub source: Source<'a>,
    text: &'a str,
}

impl<'a> Xml<'a> {
    pub fn new(source: Source<'a>) -> Self {
        Self { source, text: source.0.trim_start_matches(is_space) }
    }

    pub fn parse(self) -> Result<roxmltree::Document<'a>, Diagnostic> {
        roxmltree::Document::parse(self.text)
            .map_err(|error| malformed(self.source, self.text, &error))
    }

    /// The opening tag of an element.
    pub fn tag(self, element: Node) -> &'a str {
        let whole = &self.text[element.range()];
        whole.split_inclusive('>').next().unwrap_or(whole)
    }

    pub fn about(self, element: Node, message: impl Into<String>) -> Diagnostic {
        self.source.about(self.tag(element), message)
    }

    /// The text inside an element, which must be readable.
    pub fn content(self, element: Node) -> Result<String, Diagnostic> {
        self.source.decodable(&self.text[element.range()])?;
        Ok(text(element))
    }
}

fn malformed(source: Source<'_>, xml: &str, error: &roxmltree::Error) -> Diagnostic {
    use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
    let end = &xml[xml.trim_end().len()..][..0];
    if matches!(error, UnclosedRootNode | UnexpectedEndOfStream) {
        return source.about(end, "the XML ends too early").with_help("was the file cut short?");
    }
    let place = error.pos();
    let line = xml.lines().nth(place.row.saturating_sub(1) as usize).unwrap_or(end);
    let part = line.matches(|_| true).nth(place.col.saturating_sub(1) as usize).unwrap_or(line);
    let cause = error.to_string().replace(&format!(" at {place}"), "");
    source.about(part, format!("this is not valid XML: {cause}"))
}

pub(super) fn child<'t, 'i>(parent: Node<'t, 'i>, name: &str) -> Option<Node<'t, 'i>> {
    parent.children().find(|node| node.has_tag_name(name))
}

pub(super) fn text(element: Node) -> String {
    element.children().filter(Node::is_text).filter_map(|node| node.text()).collect()
}
