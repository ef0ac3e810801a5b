//! Writes a diagram in the DOT language.

use super::graph::{Arrow, Graph, Kind};
use crate::figure::{Label, MARKER};

pub(super) fn write(graph: &Graph) -> String {
    let mut lines = vec![
        format!("// {MARKER}."),
        "digraph machine {".to_owned(),
        "  rankdir=LR;".to_owned(),
        "  node [shape=ellipse, fontname=\"monospace\"];".to_owned(),
        "  edge [fontname=\"monospace\", fontsize=12];".to_owned(),
        "  start [shape=none, label=\"\", width=0, height=0];".to_owned(),
    ];
    for (index, node) in graph.nodes.iter().enumerate() {
        let look = match node.kind {
            Kind::Plain => "",
            Kind::Accepting => ", peripheries=2",
            Kind::Rejecting => ", style=dashed",
            Kind::Stop => ", shape=none",
        };
        lines.push(format!("  s{index} [label=\"{}\"{look}];", escaped(&node.name)));
    }
    lines.push(format!("  start -> s{};", graph.start));
    for Arrow { from, to, lines: label } in &graph.arrows {
        let label = String::from_iter(label.iter().map(|line| escaped(line) + "\\l"));
        lines.push(format!("  s{from} -> s{to} [label=\"{label}\"];"));
    }
    lines.join("\n") + "\n}\n"
}

/// In a label, Graphviz expands both `\N` and `&alpha;`.
fn escaped(label: &Label) -> String {
    label.unicode().replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
