//! Writes a picture as TikZ code.

use simcheck_base::Diagnostic;

use super::graph::Kind;
use super::picture::{FONT_SIZE, Frame, LINE_HEIGHT, Picture, PlacedArrow, Point};
use crate::figure::{Label, MARKER, definitions_for};

/// The text area of LaTeX's `article`, less some room for a caption.
pub(super) const FRAME: Frame = Frame { width: 343.0, height: 500.0 };
/// Below this the text is hard to read. TikZ's `scale` goes no further, since it leaves lines and
/// arrow tips at full size; a box around the picture does the rest.
const LEAST_SCALE: f64 = 0.5;
/// TeX cannot work with lengths of 16,384 points.
const MAX_LENGTH: f64 = 8000.0;

/// `None` if it is too large for TeX.
pub(super) fn write(picture: &Picture) -> Option<String> {
    let Frame { width, height } = picture.size;
    if width.max(height) > MAX_LENGTH {
        return None;
    }
    let fit = picture.scale_to(FRAME);
    let scale = rounded_down(fit.clamp(LEAST_SCALE, 1.0));
    let needs_box = fit < LEAST_SCALE;
    let at = |point: Point| {
        format!("({:.1},{:.1})", point.x - picture.corner.x, point.y - picture.corner.y)
    };
    let mut lines = vec![
        format!("% {MARKER}."),
        r"% Needs \usepackage{tikz}. To resize the diagram, change `scale`.".to_owned(),
    ];
    if needs_box {
        lines.push(r"% \scalebox shrinks it further, to fit the text of a usual page.".to_owned());
        lines.push(format!(r"\scalebox{{{}}}{{%", rounded_down(fit / LEAST_SCALE)));
    }
    lines.extend([
        format!(r"\begin{{tikzpicture}}[scale={scale}, transform shape, x=1pt, y=-1pt, >=stealth,"),
        format!(r"  font=\fontsize{{{FONT_SIZE}}}{{{LINE_HEIGHT}}}\ttfamily\frenchspacing, inner sep=0pt,"),
        "  accepting/.style={double, double distance=1.2pt}, rejecting/.style={dashed}]".to_owned(),
        format!(r"\useasboundingbox (0,0) rectangle ({width:.1},{height:.1});"),
    ]);
    for placed in &picture.nodes {
        let Frame { width, height } = placed.size;
        let Point { x, y } = placed.centre;
        let look = match placed.node.kind {
            Kind::Plain => Some(""),
            Kind::Accepting => Some(", accepting"),
            Kind::Rejecting => Some(", rejecting"),
            Kind::Stop => None,
        };
        // Rounded corners do not follow `scale`, and arcs do.
        let radius = height / 2.0;
        let straight = width - height;
        let corner = at(Point { x: x - straight / 2.0, y: y - radius });
        lines.extend(look.map(|look| {
            format!(
                r"\draw[radius={radius}{look}] {corner} -- ++({straight},0) arc[start angle=-90, end angle=90] -- ++(-{straight},0) arc[start angle=90, end angle=270] -- cycle;"
            )
        }));
        lines.push(format!(r"\node at {} {{{}}};", at(placed.centre), strutted(&placed.node.name)));
    }
    lines.push(format!(r"\draw[->] {} -- {};", at(picture.start[0]), at(picture.start[1])));
    for PlacedArrow { arrow, curve, label } in &picture.arrows {
        let pieces = curve[1..].chunks_exact(3).map(|piece| {
            format!("\n  .. controls {} and {} .. {}", at(piece[0]), at(piece[1]), at(piece[2]))
        });
        lines.push(format!(r"\draw[->] {}{};", at(curve[0]), String::from_iter(pieces)));
        let text = Vec::from_iter(arrow.lines.iter().map(strutted)).join(r"\\");
        lines.push(format!(r"\node[align=left] at {} {{{text}}};", at(*label)));
    }
    lines.push(format!("\\end{{tikzpicture}}{}%\n", if needs_box { "}" } else { "" }));
    let picture = lines.join("\n");
    Some(picture.replacen(
        r"\useasboundingbox",
        &format!(r"{}\useasboundingbox", definitions_for(&picture)),
        1,
    ))
}

/// A warning if `picture` fits the frame only with text that is hard to read.
pub(super) fn warning(picture: &Picture) -> Option<Diagnostic> {
    let fit = picture.scale_to(FRAME);
    (fit < LEAST_SCALE).then(|| {
        let points = (FONT_SIZE * fit * 10.0).floor() / 10.0;
        Diagnostic::new(format!("to fit a page, the diagram's text is shrunk to {points} pt"))
            .with_help(r"for a larger page, raise the factor after `\scalebox` in the file")
    })
}

fn rounded_down(scale: f64) -> f64 {
    (scale * 1000.0).floor() / 1000.0
}

/// With a strut, so that all lines have one height.
fn strutted(text: &Label) -> String {
    // The typewriter font has these itself, where LaTeX's commands would take another font's.
    let own = [
        (r"\_", b'_'),
        (r"\{", b'{'),
        (r"\}", b'}'),
        (r"\textbackslash{}", b'\\'),
        (r"\textless{}", b'<'),
        (r"\textgreater{}", b'>'),
        (r"\textbar{}", b'|'),
        (r"${\mathdollar}$", b'$'),
    ];
    let tex = own.iter().fold(text.tex().to_owned(), |tex, (command, code)| {
        tex.replace(command, &format!(r"{{\char{code}}}"))
    });
    format!(r"\strut {tex}")
}
