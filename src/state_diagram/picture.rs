//! A diagram with everything in its place. Lengths are in points, and y grows downwards.

use serde_json::{Value, json};

use super::graph::{Arrow, Kind, Node};
use crate::figure::Label;

/// The size of the text, which is monospaced.
pub(super) const FONT_SIZE: f64 = 10.0;
pub(super) const LINE_HEIGHT: f64 = 11.5;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

/// A width and a height.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Frame {
    pub(crate) width: f64,
    pub(crate) height: f64,
}

/// A state is a box with round ends.
#[derive(Clone, Debug)]
pub(super) struct PlacedNode<'g> {
    pub(super) node: &'g Node,
    pub(super) centre: Point,
    pub(super) size: Frame,
}

#[derive(Clone, Debug)]
pub(super) struct PlacedArrow<'g> {
    pub(super) arrow: &'g Arrow,
    /// The start, and then two control points and an end for each cubic curve.
    pub(super) curve: Vec<Point>,
    /// The centre of the label.
    pub(super) label: Point,
}

#[derive(Clone, Debug)]
pub(crate) struct Picture<'g> {
    /// The top left corner.
    pub(super) corner: Point,
    pub(super) size: Frame,
    pub(super) nodes: Vec<PlacedNode<'g>>,
    pub(super) arrows: Vec<PlacedArrow<'g>>,
    /// The ends of the arrow that marks the start state.
    pub(super) start: [Point; 2],
}

impl Picture<'_> {
    /// How much it has to be scaled to fill `frame`.
    pub(super) fn scale_to(&self, frame: Frame) -> f64 {
        (frame.width / self.size.width).min(frame.height / self.size.height)
    }

    /// For the page.
    pub(crate) fn to_json(&self) -> Value {
        let node = |placed: &PlacedNode| {
            let kind = match placed.node.kind {
                Kind::Plain => "plain",
                Kind::Accepting => "accepting",
                Kind::Rejecting => "rejecting",
                Kind::Stop => "stop",
            };
            let Frame { width, height } = placed.size;
            let name = placed.node.name.unicode();
            json!({ "name": name, "kind": kind, "centre": pair(placed.centre), "size": [width, height] })
        };
        let arrow = |placed: &PlacedArrow| {
            json!({
                "from": placed.arrow.from,
                "to": placed.arrow.to,
                "lines": Vec::from_iter(placed.arrow.lines.iter().map(Label::unicode)),
                "curve": Vec::from_iter(placed.curve.iter().copied().map(pair)),
                "label": pair(placed.label),
            })
        };
        json!({
            "corner": pair(self.corner),
            "size": [self.size.width.ceil(), self.size.height.ceil()],
            "fontSize": FONT_SIZE,
            "lineHeight": LINE_HEIGHT,
            "nodes": Vec::from_iter(self.nodes.iter().map(node)),
            "arrows": Vec::from_iter(self.arrows.iter().map(arrow)),
            "start": self.start.map(pair),
        })
    }
}

fn pair(point: Point) -> [f64; 2] {
    [point.x, point.y].map(|length| (length * 10.0).round() / 10.0)
}
