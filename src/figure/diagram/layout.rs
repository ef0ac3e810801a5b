//! Places the panels of a diagram in bands, with the legend and the notes below them.

use std::collections::BTreeSet;
use std::ops::Range;

use super::Diagram;
use super::notes::notes;
use super::record::{PER_BAND, Snapshot, Span};
use super::symbols::{Symbols, label, letter};
use crate::figure::FigureError;
use crate::figure::label::Label;
use crate::figure::legend::{self, Key};
use crate::figure::ruler::{Room, Ruler, Tick};
use crate::figure::scene::{Anchor, Frame, LEADING, Point, Raster, Scene, text_width};
use crate::figure::style::{
    Colour, FRAME, LABEL_SIZE, MARGIN, Marker, Pen, SMALL_SIZE, Shape, TICK_LENGTH, TICK_SIZE,
};

/// The side of a cell when there is room to spare.
const CELL: f64 = 11.0;
/// The least width and height of a cell that holds its symbol as a letter.
const LETTERED: f64 = 7.0;
/// Room for the name of a tape.
const MIN_WIDTH: f64 = 28.0;
/// The least width of a panel in a full band, at which the names of the tapes stay apart.
const MIN_SHARED_WIDTH: f64 = 24.0;
const GAP: f64 = 7.0;
/// The height of the panels of all bands together, unless that would squash them.
const HEIGHT: f64 = 290.0;
const MIN_HEIGHT: f64 = 42.0;

const HEAD_PATH: Pen = Pen::solid(Colour::BLACK, 0.55);
const HEAD_DOT: Marker =
    Marker { shape: Shape::Circle, colour: Colour::BLACK, hollow: false, size: 0.5 };
const MARK: Pen = Pen::solid(Colour([0xB0, 0x10, 0x30]), 0.35);
const HEAD_BOX: Pen = Pen::solid(Colour::BLACK, 0.9);

pub(super) fn scene(diagram: &Diagram) -> Result<Scene, FigureError> {
    let layout = Layout::new(diagram);
    let centre = layout.centre();
    let mut scene = Scene::new(diagram.title.unicode(), diagram.width);
    let mut bottom = scene.heading(centre);
    for band in layout.bands() {
        bottom = layout.draw_band(&mut scene, band, bottom + 3.0);
    }
    bottom = scene.paragraph("cell", LABEL_SIZE, centre, bottom + 1.0);

    let names = layout.symbols.names();
    let keys = layout.symbols.palette().into_iter().map(Key::area);
    let mut entries: Vec<_> = keys.zip(names.iter().map(String::as_str)).collect();
    entries.push((layout.head_key(), "head"));
    let marks = diagram.marks.as_ref().filter(|marks| !marks.steps.is_empty());
    let mark_name = marks.map(|marks| marks.name());
    entries
        .extend(mark_name.as_deref().map(|name| (Key { pen: Some(MARK), ..Key::default() }, name)));
    bottom = legend::draw(&mut scene, &entries, centre, bottom + 3.0);
    for note in notes(diagram) {
        bottom = scene.paragraph(&note, SMALL_SIZE, centre, bottom + 1.0);
    }
    scene.end_at(bottom)
}

/// The symbols that are written out, in the cells or in the legend.
pub(super) fn written_symbols(diagram: &Diagram) -> Vec<Label> {
    let layout = Layout::new(diagram);
    let mut written: BTreeSet<char> = layout.symbols.coloured().iter().copied().collect();
    if layout.is_lettered() {
        written.extend(layout.grids.iter().flatten().filter(|&&symbol| symbol != diagram.blank));
    }
    written.into_iter().map(label).collect()
}

struct Layout<'a> {
    diagram: &'a Diagram,
    spans: Vec<&'a Span>,
    /// For each tape, the symbols in its panel row by row.
    grids: Vec<Vec<char>>,
    symbols: Symbols,
    time: Ruler,
    /// Panels side by side.
    per_band: usize,
    /// Of the first panel in each band.
    left: f64,
    /// Of each tape's panel.
    widths: Vec<f64>,
    height: f64,
}

impl<'a> Layout<'a> {
    fn new(diagram: &'a Diagram) -> Self {
        let Diagram { history, blank, .. } = diagram;
        let spans = history.spans();
        let grid = |(tape, span): (usize, &&Span)| -> Vec<char> {
            let cells: &Vec<i64> = &span.samples().collect();
            let snapshots = history.rows.iter().map(|row| &row[tape]);
            let symbols = snapshots.flat_map(|s| cells.iter().map(|&cell| s.symbol_at(cell)));
            symbols.map(|symbol| symbol.unwrap_or(*blank)).collect()
        };
        let grids: Vec<_> = spans.iter().enumerate().map(grid).collect();
        let symbols = Symbols::new(*blank, grids.iter().flatten().copied());

        let (rows, stride) = (history.rows.len() as f64, history.stride as f64);
        let time_axis = |height: f64| {
            Ruler::linear(-0.5 * stride, (rows - 0.5) * stride, 1.0, Room::Upright(height))
        };
        let axis_width =
            |time: &Ruler| LABEL_SIZE * LEADING + time.label_width() + TICK_LENGTH + 5.0;
        let width = diagram.width.points();
        let room = |time: &Ruler| width - 2.0 * MARGIN - axis_width(time) - GAP / 2.0;

        // The ticks depend on the number of bands, so that is settled with those of a single band.
        let per_band = per_band(spans.len(), room(&time_axis(HEIGHT)));
        let bands = spans.len().div_ceil(per_band) as f64;
        let height = (HEIGHT / bands).max(MIN_HEIGHT).min(rows * CELL);
        let time = time_axis(height);
        let widths = panel_widths(&spans, per_band, room(&time));
        let axis = axis_width(&time);
        let left = (width - axis - band_width(&widths[..per_band])) / 2.0 + axis;
        Self { diagram, spans, grids, symbols, time, per_band, left, widths, height }
    }

    fn centre(&self) -> f64 {
        self.left + band_width(&self.widths[..self.per_band]) / 2.0
    }

    fn bands(&self) -> impl Iterator<Item = Range<usize>> {
        let tapes = self.spans.len();
        (0..tapes).step_by(self.per_band).map(move |at| at..tapes.min(at + self.per_band))
    }

    fn rows(&self) -> usize {
        self.diagram.history.rows.len()
    }

    /// Whether every cell has room for its symbol.
    fn is_lettered(&self) -> bool {
        let wide = |(span, width): (&&Span, &f64)| width / span.block_count() as f64 >= LETTERED;
        self.height / self.rows() as f64 >= LETTERED
            && self.spans.iter().zip(&self.widths).all(wide)
    }

    /// A path through sampled positions would show moves that the head never made, so they are dots.
    fn head_key(&self) -> Key {
        if self.is_lettered() {
            Key { pen: Some(HEAD_BOX), fill: Some(Colour::WHITE), marker: None }
        } else if self.diagram.history.stride == 1 && self.rows() > 1 {
            Key { pen: Some(HEAD_PATH), ..Key::default() }
        } else {
            Key { marker: Some(HEAD_DOT), ..Key::default() }
        }
    }

    /// Returns the bottom of the band.
    fn draw_band(&self, scene: &mut Scene, tapes: Range<usize>, top: f64) -> f64 {
        let name_height = if self.spans.len() > 1 { TICK_SIZE * LEADING + 1.5 } else { 1.5 };
        let (top, height) = (top + name_height, self.height);
        for tick in &self.time.ticks {
            scene.tick_left(
                (self.left, top + self.time.place(tick.value) * height),
                tick.label.unicode(),
            );
        }
        let label =
            self.left - TICK_LENGTH - self.time.label_width() - 5.0 - LABEL_SIZE * LEADING / 2.0;
        scene.upright_text("step", (label, top + height / 2.0), LABEL_SIZE);

        let (mut left, mut bottom) = (self.left, top);
        for tape in tapes {
            let room = self.widths[tape];
            let width = room.min(CELL * self.spans[tape].block_count() as f64);
            let frame = Frame { left, top, width, height };
            if self.spans.len() > 1 {
                let at = (left, top - name_height / 2.0);
                match &self.diagram.marks {
                    Some(marks) => {
                        scene.text(&marks.landmarks.tapes[tape], at, SMALL_SIZE, Anchor::Start)
                    }
                    None => scene.text(&format!("tape {}", tape + 1), at, TICK_SIZE, Anchor::Start),
                }
            }
            self.draw_cells(scene, tape, frame);
            self.draw_marks(scene, frame);
            scene.outline(&frame.corners(), FRAME);
            self.draw_head(scene, tape, frame);
            bottom = bottom.max(draw_cell_axis(scene, self.spans[tape], frame));
            left += room + GAP;
        }
        bottom
    }

    fn draw_cells(&self, scene: &mut Scene, tape: usize, frame: Frame) {
        let (grid, columns, rows) =
            (&self.grids[tape], self.spans[tape].block_count(), self.rows());
        let pixels = grid.iter().map(|&symbol| self.symbols.number(symbol)).collect();
        scene.raster(Raster { frame, columns, rows, pixels, palette: self.symbols.palette() });
        if self.is_lettered() {
            for (at, &symbol) in grid.iter().enumerate().filter(|(_, c)| **c != self.diagram.blank)
            {
                let across = ((at % columns) as f64 + 0.5) / columns as f64;
                let centre =
                    (frame.left + across * frame.width, self.row_middle(at / columns, frame));
                scene.text(&letter(symbol), centre, SMALL_SIZE, Anchor::Middle);
            }
        }
    }

    fn draw_marks(&self, scene: &mut Scene, frame: Frame) {
        let key = Key { pen: Some(MARK), ..Key::default() };
        for &step in self.diagram.marks.iter().flat_map(|marks| &marks.steps) {
            let y = frame.top + self.time.place(step as f64) * frame.height;
            key.draw(scene, &[(frame.left, y), (frame.left + frame.width, y)]);
        }
    }

    fn draw_head(&self, scene: &mut Scene, tape: usize, frame: Frame) {
        let span = self.spans[tape];
        let (start, end) = edges(span);
        let place = |(row, snapshots): (usize, &Vec<Snapshot>)| {
            let across = (snapshots[tape].head as f64 - start) / (end - start);
            (frame.left + across * frame.width, self.row_middle(row, frame))
        };
        let heads: Vec<Point> = self.diagram.history.rows.iter().enumerate().map(place).collect();
        if !self.is_lettered() {
            return self.head_key().draw(scene, &heads);
        }
        let (width, height) = (frame.width / (end - start), frame.height / self.rows() as f64);
        for (x, y) in heads {
            let cell = Frame { left: x - width / 2.0, top: y - height / 2.0, width, height };
            scene.outline(&cell.corners(), HEAD_BOX);
        }
    }

    fn row_middle(&self, row: usize, frame: Frame) -> f64 {
        frame.top + (row as f64 + 0.5) / self.rows() as f64 * frame.height
    }
}

/// Spreads the tapes evenly over as few bands as hold them.
fn per_band(tapes: usize, room: f64) -> usize {
    let most = (((room + GAP) / (MIN_SHARED_WIDTH + GAP)) as usize).clamp(1, PER_BAND);
    tapes.div_ceil(tapes.div_ceil(most))
}

fn band_width(widths: &[f64]) -> f64 {
    widths.iter().map(|width| width + GAP).sum::<f64>() - GAP
}

/// In a single band, all tapes have one scale as far as the least width allows.
fn panel_widths(spans: &[&Span], count: usize, room: f64) -> Vec<f64> {
    let even = (room + GAP) / count as f64 - GAP;
    if count < spans.len() {
        return vec![even; spans.len()];
    }
    let least = MIN_WIDTH.min(even - 0.1);
    let widths = |cell: f64| -> Vec<f64> {
        let width = |(start, end): (f64, f64)| ((end - start) * cell).max(least);
        spans.iter().map(|span| width(edges(span))).collect()
    };
    let mut cell = CELL;
    while band_width(&widths(cell)) > room {
        cell *= 0.995;
    }
    widths(cell)
}

/// The positions at the left and right edge of a panel, where a cell is centred on its own.
fn edges(span: &Span) -> (f64, f64) {
    let edge = |block: i64| (block * span.block_size()) as f64 - 0.5;
    (edge(*span.blocks().start()), edge(span.blocks().end() + 1))
}

/// Draws ticks, or where two do not fit the range in words. Returns their bottom.
fn draw_cell_axis(scene: &mut Scene, span: &Span, frame: Frame) -> f64 {
    let (start, end) = edges(span);
    let ruler = Ruler::linear(start, end, 1.0, Room::Across(frame.width));
    let clear_of_neighbours = |tick: &&Tick| {
        let place = ruler.place(tick.value);
        tick.width() / 2.0 <= place.min(1.0 - place) * frame.width + GAP / 2.0 - 1.0
    };
    let ticks: Vec<&Tick> = ruler.ticks.iter().filter(clear_of_neighbours).collect();
    let (top, line_height) = (frame.bottom() + TICK_LENGTH, TICK_SIZE * LEADING);
    if ticks.len() > 1 || span.block_count() == 1 {
        for tick in ticks {
            scene.tick_below(frame.at(ruler.place(tick.value), 0.0), tick.label.unicode());
        }
        return top + line_height + 1.0;
    }
    let [first, last] =
        [span.cells.start(), span.cells.end()].map(|cell| cell.to_string().replace('-', "−"));
    let range = format!("{first} to {last}");
    let lines = if text_width(&range, SMALL_SIZE) <= frame.width + 2.0 {
        vec![range]
    } else if first.len() > last.len() {
        vec![first, format!("to {last}")]
    } else {
        vec![format!("{first} to"), last]
    };
    for (at, line) in lines.iter().enumerate() {
        let middle = (frame.at(0.5, 0.0).0, top + (at as f64 + 0.5) * line_height);
        scene.text(line, middle, SMALL_SIZE, Anchor::Middle);
    }
    top + lines.len() as f64 * line_height
}
