//! A plot as pgfplots code, with the data in its own units so that an author can edit it.

use std::collections::BTreeSet;

use super::{NO_DATA, Plot, Trace, frame_height};
use crate::figure::label::definitions_for;
use crate::figure::legend::{self, AREA_SAMPLE, COLUMN_GAP, Key, LINE_SAMPLE, TEXT_GAP};
use crate::figure::ruler::Ruler;
use crate::figure::scene::text_width;
use crate::figure::style::{
    Colour, FRAME, GRID, LABEL_SIZE, Marker, Pen, SMALL_SIZE, Shape, TICK_LENGTH,
};
use crate::figure::{Label, MARKER, Scale};

/// The room to the right of the frame, for half of a tick label.
const RIGHT: f64 = 10.0;

/// Scales the picture down if the paper's font, or a narrower `\simcheckwidth`, makes it too wide.
const PLACE: &str =
    r"\ifdim\wd0>\simcheckwidth\relax\resizebox{\simcheckwidth}{!}{\box0}\else\box0\fi";

pub(super) fn write(plot: &Plot) -> String {
    let texts: String = plot.labels().map(Label::tex).collect();
    let mut lines = vec![
        format!("% {MARKER}."),
        r"% Needs \usepackage{pgfplots}, version 1.13 or later. The text takes the paper's font."
            .into(),
        r"% For another width, say \def\simcheckwidth{4in} before the \input.".into(),
        r"\noindent\begingroup".into(),
        format!(r"\providecommand{{\simcheckwidth}}{{{}bp}}%", plot.width.points()),
        format!(r"{}\pgfplotsset{{compat=1.13}}%", definitions_for(&texts)),
        r"\setbox0=\hbox{\begin{tikzpicture}".into(),
    ];
    let keys = plot.traces.iter().map(|trace| trace.key);
    let used = keys.flat_map(|k| [k.fill, k.pen.map(|p| p.colour), k.marker.map(|m| m.colour)]);
    let colours: BTreeSet<_> = used.flatten().chain([FRAME.colour, GRID.colour]).collect();
    lines.extend(colours.into_iter().map(Colour::tex_definition));
    lines.push(sample_styles());

    // The room to the left of the frame, for the label and the ticks.
    let y_label_lines = (width(&plot.y_label, LABEL_SIZE) / frame_height(plot.width)).ceil();
    let left = (y_label_lines * 10.0 + plot.y.label_width() * 1.15 + 14.0).ceil();
    let columns = legend_columns(plot);
    lines.push(r"\begin{axis}[".into());
    lines.extend(axis_options(plot, left, &columns).iter().map(|option| format!("  {option},")));
    lines.push("]".into());
    lines.extend(plot.back_to_front().into_iter().flat_map(add_plots));
    if plot.is_empty() {
        lines.push(format!(r"\node at (rel axis cs:0.5,0.6) {{{NO_DATA}}};"));
    }
    for (trace, width) in plot.legend().zip(columns.iter().cycle()) {
        let sample = if trace.key.fill.is_some() { "area" } else { "line" };
        lines.push(format!(r"\addlegendimage{{{}, {sample} sample}}", style(trace.key)));
        lines.push(format!(
            r"\addlegendentry[text width={width:.0}pt]{{\strut {}\strut}}",
            trace.label.tex()
        ));
    }
    lines.extend([r"\end{axis}", r"\end{tikzpicture}}%", PLACE, "\\endgroup\n"].map(String::from));
    lines.join("\n")
}

fn axis_options(plot: &Plot, left: f64, columns: &[f64]) -> Vec<String> {
    let height = frame_height(plot.width);
    let room = plot.width.points() - left - RIGHT;
    let frame_width = format!(r"\simcheckwidth-{}pt", left + RIGHT);
    let wrapped = |width: &str| format!("align=flush center, text width={width}, inner sep=0pt");
    let mut options = vec![
        format!("scale only axis, width={frame_width}, height={height}pt, clip=false"),
        r"font=\fontsize{8}{9.5}\selectfont".into(),
        format!("axis line style={{{}}}", pen(FRAME)),
        format!("tick align=outside, tick pos=left, tick style={{{}}}", pen(FRAME.thin())),
        format!("major tick length={TICK_LENGTH}pt, minor tick length={}pt", TICK_LENGTH / 2.0),
        "scaled ticks=false, tick label style={inner sep=2pt}".into(),
        format!("grid=major, grid style={{{}}}", pen(GRID)),
        format!("title={{{}}}", plot.title.tex()),
        format!(
            r"title style={{font=\fontsize{{9}}{{10.5}}\selectfont, {}}}",
            wrapped(&frame_width)
        ),
        format!("xlabel={{{}}}", plot.x_label.tex()),
        format!("xlabel style={{yshift=-2.5pt, {}}}", wrapped(&frame_width)),
        format!("ylabel={{{}}}", plot.y_label.tex()),
        format!("ylabel style={{yshift=2pt, {}}}", wrapped(&format!("{height}pt"))),
    ];
    options.extend(ruler_options('x', &plot.x));
    options.extend(ruler_options('y', &plot.y));

    // The legend is centred below the frame, unless it also needs the room to the left of it.
    let excess = legend::total_width(columns, sample_width(plot)) - room;
    let shift = (excess / 2.0).max(0.0);
    let x_label_lines = (width(&plot.x_label, LABEL_SIZE) / room).ceil();
    let drop = 18.5 + 9.5 * x_label_lines;
    options.extend([
        format!("legend columns={}, legend cell align=left", columns.len()),
        format!(
            "legend style={{at={{(0.5,0)}}, anchor=north, xshift=-{shift:.0}pt, yshift=-{drop}pt"
        ),
        r"  draw=none, fill=none, inner sep=0pt, font=\fontsize{7}{8.5}\selectfont".into(),
        "  nodes={inner xsep=0pt, inner ysep=0.6pt, align=flush left, text depth={}}".into(),
        format!("  /tikz/every odd column/.append style={{column sep={TEXT_GAP}pt}}"),
        format!("  /tikz/every even column/.append style={{column sep={}pt}}}}", COLUMN_GAP * 0.75),
    ]);
    options
}

fn ruler_options(axis: char, ruler: &Ruler) -> Vec<String> {
    let mode = if ruler.scale == Scale::Log { "log" } else { "normal" };
    let (min, max) = (number(ruler.min), number(ruler.max));
    let mut options = vec![format!("{axis}mode={mode}, {axis}min={min}, {axis}max={max}")];
    if ruler.ticks.is_empty() {
        options.push(format!(r"{axis}tick=\empty"));
    }
    let mut list = |key: String, items: Vec<String>| {
        if !items.is_empty() {
            options.push(format!("{key}={{{}}}", items.join(",")));
        }
    };
    let ticks = ruler.ticks.iter();
    list(format!("{axis}tick"), ticks.clone().map(|tick| number(tick.value)).collect());
    list(
        format!("{axis}ticklabels"),
        ticks.map(|tick| format!("{{{}}}", tick.label.tex())).collect(),
    );
    list(format!("minor {axis}tick"), ruler.minor.iter().copied().map(number).collect());
    options
}

fn add_plots(trace: &Trace) -> impl Iterator<Item = String> {
    trace.paths.iter().map(|path| {
        let point = |&(x, y): &(f64, f64)| format!(" ({},{})", number(x), number(y));
        let rows: String = path
            .chunks(4)
            .map(|row| format!(" {}\n", String::from_iter(row.iter().map(point))))
            .collect();
        let close = if trace.key.fill.is_some() { " -- cycle" } else { "" };
        format!("\\addplot[forget plot, {}] coordinates {{\n{rows}}}{close};", style(trace.key))
    })
}

fn sample_width(plot: &Plot) -> f64 {
    legend::sample_width(plot.legend().map(|trace| &trace.key))
}

fn legend_columns(plot: &Plot) -> Vec<f64> {
    let widths: Vec<f64> = plot.legend().map(|trace| width(&trace.label, SMALL_SIZE)).collect();
    legend::columns(&widths, sample_width(plot), plot.width.points() - RIGHT - 4.0)
}

/// A generous guess, since the paper's font is unknown. Text that is wider still wraps.
fn width(label: &Label, size: f64) -> f64 {
    let text = label.unicode();
    let wide = text.chars().filter(|c| !c.is_ascii_lowercase() && !c.is_ascii_digit()).count();
    let extra = 0.15 * wide as f64 + 4.5 * label.code_points_in_tex() as f64;
    text_width(text, size) * 1.16 + extra * size
}

/// Defines how the legend draws its samples.
fn sample_styles() -> String {
    let (half, middle) = (AREA_SAMPLE / 2.0, LINE_SAMPLE / 2.0);
    format!(
        r"\pgfplotsset{{
  area sample/.style={{legend image code/.code={{
    \draw[##1] (0pt,-{half}pt) rectangle ({AREA_SAMPLE}pt,{half}pt);}}}},
  line sample/.style={{legend image code/.code={{
    \path[draw=none] (0pt,0pt) -- ({LINE_SAMPLE}pt,0pt);
    \draw[##1, mark indices={{2}}] plot coordinates {{(0pt,0pt) ({middle}pt,0pt) ({LINE_SAMPLE}pt,0pt)}};}}}}}}"
    )
}

fn style(key: Key) -> String {
    let line = match (key.fill, key.pen) {
        (Some(fill), _) => format!("{}, fill={}", pen(FRAME.thin()), fill.tex_name()),
        (None, Some(line)) => pen(line),
        (None, None) => "only marks".to_owned(),
    };
    format!("{line}, {}", key.marker.map_or("mark=none".to_owned(), marker))
}

fn pen(pen: Pen) -> String {
    let mut style =
        format!("draw={}, line width={}pt, line join=round", pen.colour.tex_name(), pen.width);
    if !pen.dashes.is_empty() {
        let pairs = pen.dashes.chunks(2).map(|pair| format!("on {}pt off {}pt", pair[0], pair[1]));
        style += &format!(", dash pattern={}", pairs.collect::<Vec<_>>().join(" "));
    }
    style
}

fn marker(marker: Marker) -> String {
    let (mark, scale, turn) = match marker.shape {
        Shape::Circle => ("*", 1.0, 0),
        Shape::Square => ("square*", 0.88, 0),
        Shape::Diamond => ("square*", 0.88, 45),
        Shape::Triangle(turn) => ("triangle*", 1.25, turn),
    };
    let size = (marker.size - Marker::RIM / 2.0) * scale;
    let rim = marker.colour.tex_name();
    let fill = if marker.hollow { "white" } else { &rim };
    format!(
        "mark={mark}, mark size={size:.2}pt,\n  mark options={{draw={rim}, fill={fill}, \
         line width={}pt, line join=miter, rotate={turn}}}",
        Marker::RIM
    )
}

/// Counts in full, and other numbers to six digits.
fn number(value: f64) -> String {
    if value.fract() == 0.0 && value < 1e15 {
        return value.abs().to_string();
    }
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    if (1e-3..1e15).contains(&rounded) { rounded.to_string() } else { format!("{rounded:e}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_counts_are_exact() {
        let numbers = [0.0, 47_176_870_123.0, 1.0 / 3.0, 2.5e-7, 1e40].map(number);
        assert_eq!(numbers, ["0", "47176870123", "0.333333", "2.5e-7", "1e40"]);
    }
}
