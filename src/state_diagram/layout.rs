//! Gives states, arrows and labels their places.
//!
//! dagre puts the states in rows, with a row for labels between each two, and says where an arrow
//! crosses each row. Here an arrow runs straight through a row and bends only in the gaps, so it
//! meets no label. A loop is not given to dagre: its state just asks for more room.
//!
//! All this is worked out from top to bottom. For left to right, x and y are swapped on the way in
//! and on the way out.

use std::collections::BTreeMap;

use dagre::graph::GraphOptions;
use dagre::layout::types::LabelPos;
use dagre::{Align, EdgeLabel, LayoutOptions, NodeLabel};

use super::graph::{Arrow, Graph, Node};
use super::picture::{FONT_SIZE, Frame, LINE_HEIGHT, Picture, PlacedArrow, PlacedNode, Point};
use crate::figure::Label;

/// The width of a character in common monospaced fonts.
const CHAR_WIDTH: f64 = 0.61 * FONT_SIZE;
const NODE_HEIGHT: f64 = 24.0;
/// Between two rows.
const GAP: f64 = 19.0;
/// Between an arrow and its label, and around the picture.
const MARGIN: f64 = 3.0;
/// How far a loop stands out.
const LOOP: f64 = 15.0;
/// The name in dagre's graph of the point where the start arrow begins.
const START: &str = "start";

/// Only so many arrows are worth trying every style on.
const FEW_ARROWS: usize = 70;
/// A less tidy style has to make the picture this much larger in its frame.
const WORTHWHILE: f64 = 1.06;

#[derive(Clone, Copy)]
struct Style {
    is_sideways: bool,
    /// Whether a loop gets room on both sides of its state, so that chains of states are straight.
    is_symmetric: bool,
    /// Where dagre pushes the states, if it does not centre them.
    align: Option<Align>,
}

/// In the tidiest style that fits `frame`, or else in the one that comes closest.
pub(super) fn lay_out(graph: &Graph, frame: Frame) -> Picture<'_> {
    let tidiness =
        [(true, None), (false, None), (false, Some(Align::UL)), (false, Some(Align::DR))];
    let tried = if graph.arrows.len() <= FEW_ARROWS { &tidiness[..] } else { &tidiness[1..2] };
    let styles = tried.iter().flat_map(|&(is_symmetric, align)| {
        [true, false].map(|is_sideways| Style { is_sideways, is_symmetric, align })
    });
    let fit = |picture: &Picture| picture.scale_to(frame).min(1.0);
    let pictures = styles.map(|style| Layout::new(graph, style).picture());
    let best = pictures
        .reduce(|best, other| if fit(&other) > WORTHWHILE * fit(&best) { other } else { best });
    best.expect("there are styles to try")
}

fn text_width(text: &Label) -> f64 {
    // LaTeX shows a character that it lacks as `[U+4E2D]`.
    let extra = 6 * text.code_points_in_tex();
    let arrows = text.unicode().matches('→').count();
    (text.unicode().chars().count() + extra) as f64 * CHAR_WIDTH + arrows as f64
}

fn node_size(node: &Node) -> Frame {
    Frame { width: NODE_HEIGHT.max(text_width(&node.name) + 14.0).round(), height: NODE_HEIGHT }
}

fn label_size(arrow: &Arrow) -> Frame {
    let width = arrow.lines.iter().map(text_width).fold(0.0, f64::max);
    Frame { width, height: arrow.lines.len() as f64 * LINE_HEIGHT }
}

struct Layout<'g> {
    graph: &'g Graph,
    style: Style,
    placed: dagre::graph::Graph<NodeLabel, EdgeLabel>,
    /// The height of each row, by its rounded y.
    rows: BTreeMap<i64, f64>,
}

impl<'g> Layout<'g> {
    fn new(graph: &'g Graph, style: Style) -> Self {
        let options = GraphOptions { directed: true, multigraph: true, compound: true };
        let placed = dagre::graph::Graph::with_options(options);
        let mut layout = Self { graph, style, placed, rows: BTreeMap::new() };
        layout.place();
        layout.measure_rows();
        layout
    }

    fn turned(&self, size: Frame) -> Frame {
        if self.style.is_sideways { Frame { width: size.height, height: size.width } } else { size }
    }

    /// From dagre's plane to the picture's. Its right is the picture's top, for loops and labels.
    fn shown(&self, point: Point) -> Point {
        if self.style.is_sideways { Point { x: point.y, y: -point.x } } else { point }
    }

    /// A state's size with its loop.
    fn room(&self, index: usize) -> Frame {
        let size = self.turned(node_size(&self.graph.nodes[index]));
        let own = self.graph.arrows.iter().find(|arrow| arrow.from == index && arrow.to == index);
        let sides = if self.style.is_symmetric { 2.0 } else { 1.0 };
        own.map(|arrow| self.turned(label_size(arrow))).map_or(size, |label| Frame {
            width: size.width + sides * (LOOP + MARGIN + label.width),
            height: size.height.max(label.height),
        })
    }

    fn place(&mut self) {
        let graph = self.graph;
        // dagre breaks cycles by a search from the first node.
        self.placed
            .set_node(START, Some(NodeLabel { width: 1.0, height: 1.0, ..NodeLabel::default() }));
        for index in 0..graph.nodes.len() {
            let Frame { width, height } = self.room(index);
            self.placed.set_node(
                index.to_string(),
                Some(NodeLabel { width, height, ..NodeLabel::default() }),
            );
        }
        self.placed.set_edge(START, graph.start.to_string(), Some(EdgeLabel::default()), None);
        for arrow in graph.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
            let Frame { width, height } = self.turned(label_size(arrow));
            let label = EdgeLabel {
                width,
                height,
                labelpos: LabelPos::Right,
                label_offset: MARGIN,
                ..EdgeLabel::default()
            };
            self.placed.set_edge(arrow.from.to_string(), arrow.to.to_string(), Some(label), None);
        }
        let options = LayoutOptions {
            nodesep: 12.0,
            edgesep: 9.0,
            ranksep: 2.0 * GAP,
            align: self.style.align,
            ..LayoutOptions::default()
        };
        dagre::layout(&mut self.placed, Some(options));
    }

    fn measure_rows(&mut self) {
        let nodes = (0..self.graph.nodes.len()).map(|index| (self.centre(index), self.room(index)));
        let labels = self.graph.arrows.iter().filter(|arrow| arrow.from != arrow.to);
        let labels = labels.map(|arrow| (self.label_centre(arrow), self.turned(label_size(arrow))));
        for (centre, size) in Vec::from_iter(nodes.chain(labels)) {
            let height = self.rows.entry(centre.y.round() as i64).or_default();
            *height = height.max(size.height);
        }
    }

    fn half_row(&self, point: Point) -> f64 {
        self.rows.get(&(point.y.round() as i64)).map_or(0.0, |height| height / 2.0)
    }

    fn centre(&self, index: usize) -> Point {
        let node = self.placed.node(&index.to_string());
        let middle =
            node.and_then(|node| Some(Point { x: node.x?, y: node.y? })).unwrap_or_default();
        let for_loop =
            self.room(index).width - self.turned(node_size(&self.graph.nodes[index])).width;
        Point { x: middle.x - if self.style.is_symmetric { 0.0 } else { for_loop / 2.0 }, ..middle }
    }

    fn edge(&self, arrow: &Arrow) -> Option<&EdgeLabel> {
        self.placed.edge(&arrow.from.to_string(), &arrow.to.to_string(), None)
    }

    fn label_centre(&self, arrow: &Arrow) -> Point {
        self.edge(arrow).and_then(|edge| Some(Point { x: edge.x?, y: edge.y? })).unwrap_or_default()
    }

    /// Where a line from the centre of a state in this direction leaves it.
    fn rim(&self, index: usize, direction: Point) -> Point {
        let size = self.turned(node_size(&self.graph.nodes[index]));
        let radius = NODE_HEIGHT / 2.0;
        let is_inside = |distance: f64| {
            let beyond = |offset: f64, length: f64| {
                ((offset * distance).abs() - length / 2.0 + radius).max(0.0)
            };
            beyond(direction.x, size.width).hypot(beyond(direction.y, size.height)) < radius
        };
        let stride = 0.25 / direction.x.hypot(direction.y);
        let strides = (0..u16::MAX).map(|count| f64::from(count) * stride);
        let distance =
            strides.take_while(|&distance| is_inside(distance)).last().unwrap_or(0.0) + stride;
        let centre = self.centre(index);
        Point { x: centre.x + direction.x * distance, y: centre.y + direction.y * distance }
    }

    /// Where an arrow crosses the rows between its two states.
    fn crossings(&self, arrow: &Arrow) -> Vec<Point> {
        let points = self.edge(arrow).map_or(&[][..], |edge| &edge.points);
        let inner = points.get(1..points.len().saturating_sub(1)).unwrap_or_default();
        inner.iter().map(|point| Point { x: point.x, y: point.y }).collect()
    }

    /// How far aside the arrow to `next` leaves a state, from -1 to 1. The arrows on one side fan
    /// out in their order, so that each has a tip of its own.
    fn slant(&self, index: usize, next: Point) -> f64 {
        let centre = self.centre(index);
        let neighbours = self.graph.arrows.iter().filter_map(|arrow| match index {
            _ if arrow.from == index => self.crossings(arrow).first().copied(),
            _ if arrow.to == index => self.crossings(arrow).last().copied(),
            _ => None,
        });
        let alike =
            Vec::from_iter(neighbours.filter(|other| (other.y > centre.y) == (next.y > centre.y)));
        let aside = next.x - centre.x;
        let own = aside / (aside.abs() + 30.0);
        if alike.len() < 2 {
            return 0.7 * own;
        }
        let before = alike.iter().filter(|other| other.x < next.x).count() as f64;
        let in_fan = 2.0 * before / (alike.len() - 1) as f64 - 1.0;
        let weight = (0.2 * alike.len() as f64).min(0.9);
        weight * in_fan + (1.0 - weight) * 0.6 * own
    }

    /// The curve from a state to `next`, which is on the near side of a neighbouring row.
    fn leaving(&self, index: usize, next: Point) -> [Point; 4] {
        let centre = self.centre(index);
        let size = self.turned(node_size(&self.graph.nodes[index]));
        let down = (next.y - centre.y).signum();
        let slant = self.slant(index, next);
        let across = 1.2 * size.width.min(3.0 * size.height);
        let along = size.height.min(1.5 * size.width);
        let rim = self.rim(index, Point { x: slant * across, y: down * along });
        let row_end = centre.y + down * self.half_row(centre);
        let first = Point { x: rim.x + slant * 8.0, y: row_end + down * GAP * 0.55 };
        let second = Point { x: next.x, y: next.y - down * GAP * 0.7 };
        [rim, first, second, next]
    }

    fn between_states(&self, arrow: &Arrow) -> (Vec<Point>, Point) {
        let down = (self.centre(arrow.to).y - self.centre(arrow.from).y).signum();
        let mut curve: Vec<Point> = Vec::new();
        for crossing in self.crossings(arrow) {
            let reach = down * self.half_row(crossing);
            let entry = Point { y: crossing.y - reach, ..crossing };
            let exit = Point { y: crossing.y + reach, ..crossing };
            match curve.last().copied() {
                None => curve.extend(self.leaving(arrow.from, entry)),
                Some(last) => {
                    let y = last.y.midpoint(entry.y);
                    curve.extend([Point { y, ..last }, Point { y, ..entry }, entry]);
                }
            }
            curve.extend([entry, exit, exit]);
        }
        let last = curve.pop().unwrap_or_else(|| self.centre(arrow.from));
        curve.extend(self.leaving(arrow.to, last).into_iter().rev());
        (curve, self.label_centre(arrow))
    }

    fn around(&self, arrow: &Arrow) -> (Vec<Point>, Point) {
        let centre = self.centre(arrow.from);
        let half = self.turned(node_size(&self.graph.nodes[arrow.from])).width / 2.0;
        let foot = |side: f64| self.rim(arrow.from, Point { x: half, y: side * 5.5 });
        let control =
            |side: f64| Point { x: centre.x + half + LOOP * 1.35, y: centre.y + side * 14.0 };
        let label = self.turned(label_size(arrow));
        let label = Point { x: centre.x + half + LOOP + MARGIN + label.width / 2.0, ..centre };
        (vec![foot(-1.0), control(-1.0), control(1.0), foot(1.0)], label)
    }

    fn picture(&self) -> Picture<'g> {
        let graph = self.graph;
        let nodes = Vec::from_iter(graph.nodes.iter().enumerate().map(|(index, node)| {
            PlacedNode { node, centre: self.shown(self.centre(index)), size: node_size(node) }
        }));
        let arrows = Vec::from_iter(graph.arrows.iter().map(|arrow| {
            let (curve, label) = if arrow.from == arrow.to {
                self.around(arrow)
            } else {
                self.between_states(arrow)
            };
            let curve = curve.into_iter().map(|point| self.shown(point)).collect();
            PlacedArrow { arrow, curve, label: self.shown(label) }
        }));
        let tip = self.rim(graph.start, Point { x: 0.0, y: -1.0 });
        let start = [Point { y: tip.y - GAP, ..tip }, tip].map(|point| self.shown(point));

        let curves = arrows.iter().flat_map(|arrow| &arrow.curve).chain(&start);
        let boxes = (curves.map(|&point| (point, Frame::default())))
            .chain(nodes.iter().map(|node| (node.centre, node.size)))
            .chain(arrows.iter().map(|placed| (placed.label, label_size(placed.arrow))));
        let (corner, size) = bounds(boxes);
        Picture { corner, size, nodes, arrows, start }
    }
}

/// The corner and the size of a box around others, which are given by their centres.
fn bounds(boxes: impl Iterator<Item = (Point, Frame)> + Clone) -> (Point, Frame) {
    let extent = |of: fn((Point, Frame)) -> (f64, f64)| {
        let spans = boxes.clone().map(of);
        let low = spans.clone().map(|(at, length)| at - length / 2.0).fold(f64::MAX, f64::min);
        let high = spans.map(|(at, length)| at + length / 2.0).fold(f64::MIN, f64::max);
        (low - MARGIN, high - low + 2.0 * MARGIN)
    };
    let (x, width) = extent(|(centre, size)| (centre.x, size.width));
    let (y, height) = extent(|(centre, size)| (centre.y, size.height));
    (Point { x, y }, Frame { width, height })
}
