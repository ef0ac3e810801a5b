//! Paints a scene as TikZ code, with its text in the paper's font.

use std::collections::BTreeSet;

use super::{Anchor, Item, Point, Raster, Scene, Text};
use crate::figure::label::definitions_for;
use crate::figure::style::Colour;
use crate::figure::{FigureError, Label, MARKER};

/// A raster is set as rows of rules, a colour at a time: as paths it would exhaust TeX's memory.
/// `\x2,3;` skips two pixels and fills three, and `\row{4}{…}` stands for four equal rows.
const RULES: &str = r"\def\x#1,#2;{\kern#1\dimen4\vrule width#2\dimen4 height\dimen6}
\def\row#1#2{\hbox{\dimen6=#1\dimen6 \vrule width0pt height\dimen6 #2}}
\def\rows#1#2{\dimen4=#1bp \dimen6=#2bp \offinterlineskip}";

/// `\fit{size}{room}{text}` narrows text that the paper's font would push out of the figure.
const FIT: &str = r"\def\fit#1#2#3{\sbox2{\fontsize{#1}{#1}\selectfont#3}%
  \ifdim\wd2>#2bp \resizebox{#2bp}{\height}{\usebox2}\else\usebox2\fi}";

/// Words of TeX's memory: about what an item and a rule take, and what a figure may take of the
/// three million that LaTeX and pgfplots leave.
const ITEM_WORDS: usize = 320;
const RULE_WORDS: usize = 24;
const MAX_WORDS: usize = 2_400_000;

pub(super) fn paint(scene: &Scene) -> Result<String, FigureError> {
    let layers: Vec<String> = scene.rasters.iter().flat_map(layers).collect();
    let rules: usize = layers.iter().map(|layer| layer.matches(r"\x").count()).sum();
    if scene.items.len() * ITEM_WORDS + rules * RULE_WORDS > MAX_WORDS {
        return Err(FigureError::TooDetailedForTex);
    }
    let of_items = scene.items.iter().filter_map(|item| match item {
        Item::Line { colour, .. } | Item::Polygon { colour, .. } | Item::Disc { colour, .. } => {
            Some(colour)
        }
        Item::Text(_) => None,
    });
    let of_rasters = scene.rasters.iter().flat_map(|raster| &raster.palette);
    let colours: BTreeSet<Colour> = of_items.chain(of_rasters).copied().collect();
    let items: Vec<String> = scene.items.iter().map(|each| item(each, scene.width)).collect();
    let items = items.join("\n");
    let mut lines = vec![
        format!("% {MARKER}."),
        r"% Needs \usepackage{tikz}, which pgfplots loads too. The text takes the paper's font."
            .into(),
        r"\noindent\begin{tikzpicture}[x=1bp, y=-1bp, line join=round, inner sep=0pt, outer sep=0pt]".into(),
        format!(r"\useasboundingbox (0,0) rectangle ({},{});", scene.width, scene.height),
        format!("{}{RULES}", definitions_for(&items)),
        FIT.into(),
    ];
    lines.extend(colours.into_iter().map(Colour::tex_definition));
    lines.extend(layers);
    lines.push(items);
    lines.push("\\end{tikzpicture}%\n".into());
    Ok(lines.join("\n"))
}

/// A node for each colour of `raster` but white.
fn layers(raster: &Raster) -> impl Iterator<Item = String> {
    let Raster { frame, columns, rows, .. } = *raster;
    let colours = (0..).zip(&raster.palette);
    let used =
        colours.filter(|&(at, &colour)| colour != Colour::WHITE && raster.pixels.contains(&at));
    used.map(move |(index, colour)| {
        let lines: Vec<String> = raster.pixels.chunks(columns).map(|row| rules(row, index)).collect();
        let row = |equal: &[String]| format!("\\row{{{}}}{{{}}}%\n", equal.len(), equal[0]);
        let body: String = lines.chunk_by(String::eq).map(row).collect();
        format!(
            "\\node[anchor=north west, text={}] at {} {{\\vbox{{\\rows{{{:.5}}}{{{:.5}}}%\n{body}}}}};",
            colour.tex_name(),
            point((frame.left, frame.top)),
            frame.width / columns as f64,
            frame.height / rows as f64,
        )
    })
}

fn rules(pixels: &[u8], index: u8) -> String {
    let (mut rules, mut skipped) = (String::new(), 0);
    for run in pixels.chunk_by(|a, b| (*a == index) == (*b == index)) {
        if run[0] == index {
            rules += &format!(r"\x{skipped},{};", run.len());
        }
        skipped = run.len();
    }
    rules
}

fn item(item: &Item, scene_width: f64) -> String {
    let path = |points: &[Point]| {
        let line = |part: &[Point]| part.iter().copied().map(point).collect::<Vec<_>>().join("--");
        points.chunks(6).map(line).collect::<Vec<_>>().join("\n  --")
    };
    match item {
        Item::Line { points, width, colour } => {
            format!(r"\draw[{}, line width={width}bp] {};", colour.tex_name(), path(points))
        }
        Item::Polygon { points, colour } => {
            format!(r"\fill[{}] {};", colour.tex_name(), path(points))
        }
        Item::Disc { centre, radius, colour } => {
            format!(r"\fill[{}] {} circle[radius={radius}bp];", colour.tex_name(), point(*centre))
        }
        Item::Text(text) => node(text, scene_width),
    }
}

fn node(text: &Text, scene_width: f64) -> String {
    let anchor = match text.anchor {
        Anchor::Start => "base west",
        Anchor::Middle => "base",
        Anchor::End => "base east",
    };
    let turn = if text.upright { ", rotate=90" } else { "" };
    let (at, size, x) = (point(text.at), text.size.floor(), text.at.0);
    let centred = text.anchor == Anchor::Middle && !text.upright;
    let room = if centred { 2.0 * x.min(scene_width - x) } else { scene_width };
    // The layout has left no room to spell out a code point.
    let spelt_out = Label::text(&text.content);
    let label = Label::text(&spelt_out.unicode().replace(spelt_out.missing_in_tex(), "?"));
    format!(
        r"\node[anchor={anchor}{turn}] at {at} {{\fit{{{size}}}{{{room:.0}}}{{{}}}}};",
        label.tex()
    )
}

fn point((x, y): Point) -> String {
    format!("({x:.2},{y:.2})")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::scene::Frame;
    use crate::figure::width::FigureWidth;

    #[test]
    fn a_picture_that_tex_cannot_hold_is_refused() {
        let chequered = |side: usize| {
            let mut scene = Scene::new("", FigureWidth::default());
            scene.raster(Raster {
                frame: Frame { left: 0.0, top: 0.0, width: 200.0, height: 200.0 },
                columns: side,
                rows: side,
                pixels: [0, 1].repeat(side * side)[..side * side].to_vec(),
                palette: vec![Colour::BLACK, Colour::GREY],
            });
            paint(&scene)
        };
        assert!(chequered(301).is_ok());
        assert_eq!(chequered(511), Err(FigureError::TooDetailedForTex));
    }

    #[test]
    fn a_row_holds_the_runs_of_one_colour() {
        assert_eq!(rules(&[1, 1, 0, 2, 1, 2], 1), r"\x0,2;\x2,1;");
        assert_eq!(rules(&[1, 1, 0, 2, 1, 2], 2), r"\x3,1;\x1,1;");
    }
}
