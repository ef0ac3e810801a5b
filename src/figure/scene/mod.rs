//! A picture as a list of lines, shapes and text, in points from its top left corner.
//!
//! Dashes, markers and line breaks are resolved here, so the painters cannot disagree on them.

mod font;
mod pdf;
mod png;
mod svg;
mod tikz;

use std::iter::repeat_n;

pub(super) use font::{lacking, text_width, wrap};

use super::style::{Colour, FRAME, MARGIN, Marker, Pen, Shape, TICK_LENGTH, TICK_SIZE, TITLE_SIZE};
use super::{FigureError, FigureFormat, FigureWidth};

/// From one line of text to the next, in font sizes.
pub(super) const LEADING: f64 = 1.2;
/// From the middle of a line of text down to its baseline, in font sizes.
const BASELINE: f64 = 0.33;
/// About three pages.
const MAX_HEIGHT: f64 = 2400.0;

pub(super) type Point = (f64, f64);

/// A rectangle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub(super) left: f64,
    pub(super) top: f64,
    pub(super) width: f64,
    pub(super) height: f64,
}

impl Frame {
    /// The point at these parts of the width and height from the bottom left corner.
    pub(super) fn at(self, across: f64, up: f64) -> Point {
        (self.left + across * self.width, self.bottom() - up * self.height)
    }

    pub(super) fn bottom(self) -> f64 {
        self.top + self.height
    }

    pub(super) fn corners(self) -> [Point; 4] {
        [self.at(0.0, 0.0), self.at(1.0, 0.0), self.at(1.0, 1.0), self.at(0.0, 1.0)]
    }
}

/// The part of a text that is held in place. It matters when an SVG viewer uses another font.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

/// A line of black text.
struct Text {
    content: String,
    /// On the baseline.
    at: Point,
    size: f64,
    anchor: Anchor,
    /// Whether it reads from the bottom up.
    upright: bool,
}

impl Text {
    /// The affine map from ems along and above the start of the baseline to the scene.
    fn matrix(&self) -> [f32; 6] {
        let width = text_width(&self.content, self.size);
        let back = match self.anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => width / 2.0,
            Anchor::End => width,
        };
        let ((x, y), size) = (self.at, self.size);
        let matrix = match self.upright {
            true => [0.0, -size, -size, 0.0, x, y + back],
            false => [size, 0.0, 0.0, -size, x - back, y],
        };
        matrix.map(|entry| entry as f32)
    }
}

enum Item {
    /// Solid, with round joins and butt ends.
    Line {
        points: Vec<Point>,
        width: f64,
        colour: Colour,
    },
    Polygon {
        points: Vec<Point>,
        colour: Colour,
    },
    Disc {
        centre: Point,
        radius: f64,
        colour: Colour,
    },
    Text(Text),
}

/// A bitmap that is stretched over a frame.
pub(super) struct Raster {
    pub(super) frame: Frame,
    pub(super) columns: usize,
    pub(super) rows: usize,
    /// Indices into the palette, row by row from the top.
    pub(super) pixels: Vec<u8>,
    pub(super) palette: Vec<Colour>,
}

impl Raster {
    /// The same picture with each pixel repeated, since viewers blur a coarse bitmap.
    fn enlarged(&self) -> Self {
        const PIXELS_PER_POINT: f64 = 6.0;
        let times =
            |length: f64, count| ((length * PIXELS_PER_POINT) as usize).div_ceil(count).max(1);
        let (across, down) =
            (times(self.frame.width, self.columns), times(self.frame.height, self.rows));
        let widen =
            |row: &[u8]| -> Vec<u8> { row.iter().flat_map(|&p| repeat_n(p, across)).collect() };
        let rows: Vec<_> =
            self.pixels.chunks(self.columns).map(|row| widen(row).repeat(down)).collect();
        Self {
            frame: self.frame,
            columns: self.columns * across,
            rows: self.rows * down,
            pixels: rows.concat(),
            palette: self.palette.clone(),
        }
    }

    fn palette_bytes(&self) -> Vec<u8> {
        self.palette.iter().flat_map(|colour| colour.0).collect()
    }
}

/// A picture on white.
pub(super) struct Scene {
    title: String,
    width: f64,
    height: f64,
    /// Behind all the items.
    rasters: Vec<Raster>,
    items: Vec<Item>,
}

impl Scene {
    pub(super) fn new(title: &str, width: FigureWidth) -> Self {
        Self {
            title: title.to_owned(),
            width: width.points(),
            height: 0.0,
            rasters: Vec::new(),
            items: Vec::new(),
        }
    }

    /// The width between the margins.
    pub(super) fn room(&self) -> f64 {
        self.width - 2.0 * MARGIN
    }

    /// The left edge of something that is as near to being centred as the margins allow.
    pub(super) fn centred_start(&self, width: f64, centre: f64) -> f64 {
        (centre - width / 2.0).min(self.width - MARGIN - width).max(MARGIN)
    }

    /// Sets the height, given the bottom of what was drawn.
    pub(super) fn end_at(self, bottom: f64) -> Result<Self, FigureError> {
        let height = (bottom + MARGIN).ceil();
        if height > MAX_HEIGHT { Err(FigureError::TooTall) } else { Ok(Self { height, ..self }) }
    }

    pub(super) fn render(&self, format: FigureFormat) -> Result<Vec<u8>, FigureError> {
        match format {
            FigureFormat::Svg => svg::paint(self).map(String::into_bytes),
            FigureFormat::Pdf => pdf::paint(self),
            FigureFormat::Png => png::paint(self),
            FigureFormat::Tex => tikz::paint(self).map(String::into_bytes),
        }
    }

    pub(super) fn raster(&mut self, raster: Raster) {
        self.rasters.push(raster);
    }

    pub(super) fn line(&mut self, points: &[Point], pen: Pen) {
        let pieces = dash(points, pen.dashes).into_iter().filter(|piece| piece.len() > 1);
        let Pen { width, colour, .. } = pen;
        self.items.extend(pieces.map(|points| Item::Line { points, width, colour }));
    }

    /// A closed line.
    pub(super) fn outline(&mut self, points: &[Point], pen: Pen) {
        // Going one side further joins the last corner too.
        let around: Vec<Point> = points.iter().cycle().take(points.len() + 2).copied().collect();
        self.line(&around, pen);
    }

    pub(super) fn polygon(&mut self, points: Vec<Point>, colour: Colour) {
        self.items.push(Item::Polygon { points, colour });
    }

    pub(super) fn marker(&mut self, centre: Point, marker: Marker) {
        self.shape(centre, marker, 0.0, marker.colour);
        if marker.hollow {
            self.shape(centre, marker, Marker::RIM, Colour::WHITE);
        }
    }

    /// Fills the shape of `marker`, with its edges moved inwards by `inset`.
    fn shape(&mut self, centre: Point, marker: Marker, inset: f64, colour: Colour) {
        // A regular polygon, by the distance of its edges from the centre.
        let (corners, distance, turn) = match marker.shape {
            Shape::Circle => {
                return self.items.push(Item::Disc { centre, radius: marker.size - inset, colour });
            }
            Shape::Square => (4, 0.9, 45),
            Shape::Diamond => (4, 0.9, 0),
            Shape::Triangle(turn) => (3, 0.7, turn),
        };
        let radius = (marker.size * distance - inset) / f64::from(180 / corners).to_radians().cos();
        let corner = |at: u16| {
            let (sin, cos) = f64::from(turn + at * 360 / corners).to_radians().sin_cos();
            (centre.0 - radius * sin, centre.1 - radius * cos)
        };
        self.polygon((0..corners).map(corner).collect(), colour);
    }

    /// One line of text, whose middle is at the height of the given point.
    pub(super) fn text(&mut self, content: &str, (x, y): Point, size: f64, anchor: Anchor) {
        let (content, at) = (content.to_owned(), (x, y + BASELINE * size));
        self.items.push(Item::Text(Text { content, at, size, anchor, upright: false }));
    }

    /// One line of text that reads from the bottom up, around a centre.
    pub(super) fn upright_text(&mut self, content: &str, (x, y): Point, size: f64) {
        let (content, at) = (content.to_owned(), (x + BASELINE * size, y));
        let anchor = Anchor::Middle;
        self.items.push(Item::Text(Text { content, at, size, anchor, upright: true }));
    }

    /// Wrapped lines below `top`, around `centre` if there is room. Returns their bottom.
    pub(super) fn paragraph(&mut self, content: &str, size: f64, centre: f64, top: f64) -> f64 {
        let lines = font::wrap_evenly(content, size, self.room());
        let width = lines.iter().map(|line| text_width(line, size)).fold(0.0, f64::max);
        let x = self.centred_start(width, centre) + width / 2.0;
        for (at, line) in lines.iter().enumerate() {
            self.text(line, (x, top + (at as f64 + 0.5) * size * LEADING), size, Anchor::Middle);
        }
        top + lines.len() as f64 * size * LEADING
    }

    /// Draws the title at the top. Returns its bottom.
    pub(super) fn heading(&mut self, centre: f64) -> f64 {
        self.paragraph(&self.title.clone(), TITLE_SIZE, centre, MARGIN)
    }

    /// A labelled tick on the lower edge of a frame.
    pub(super) fn tick_below(&mut self, (x, y): Point, label: &str) {
        self.line(&[(x, y), (x, y + TICK_LENGTH)], FRAME);
        self.text(label, (x, y + TICK_LENGTH + 0.75 * TICK_SIZE), TICK_SIZE, Anchor::Middle);
    }

    /// A labelled tick on the left edge of a frame.
    pub(super) fn tick_left(&mut self, (x, y): Point, label: &str) {
        self.line(&[(x, y), (x - TICK_LENGTH, y)], FRAME);
        self.text(label, (x - TICK_LENGTH - 1.8, y), TICK_SIZE, Anchor::End);
    }
}

/// The pieces of a line that a dash pattern draws.
fn dash(points: &[Point], pattern: &[f64]) -> Vec<Vec<Point>> {
    let (Some(&start), Some(&first)) = (points.first(), pattern.first()) else {
        return vec![points.to_vec()];
    };
    // Drawn and skipped pieces alternate.
    let mut pieces = Vec::new();
    let (mut piece, mut from, mut left) = (vec![start], start, first);
    for &to in &points[1..] {
        let mut length = (to.0 - from.0).hypot(to.1 - from.1);
        while length > left {
            let part = left / length;
            from = (from.0 + part * (to.0 - from.0), from.1 + part * (to.1 - from.1));
            piece.push(from);
            pieces.push(std::mem::replace(&mut piece, vec![from]));
            length -= left;
            left = pattern[pieces.len() % pattern.len()];
        }
        piece.push(to);
        (from, left) = (to, left - length);
    }
    pieces.into_iter().chain([piece]).step_by(2).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dashes_go_round_corners() {
        let pieces = dash(&[(0.0, 0.0), (4.0, 0.0), (4.0, 4.0)], &[2.0, 1.0]);
        let expected = [
            vec![(0.0, 0.0), (2.0, 0.0)],
            vec![(3.0, 0.0), (4.0, 0.0), (4.0, 1.0)],
            vec![(4.0, 2.0), (4.0, 4.0)],
        ];
        assert_eq!(pieces, expected);
    }
}
