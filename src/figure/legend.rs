//! The legend, which stands below the data and takes the room that it needs.

use super::scene::{Anchor, LEADING, Point, Scene, text_width, wrap};
use super::style::{Colour, FRAME, Marker, Pen, SMALL_SIZE};

/// The length of the sample of a line.
pub(super) const LINE_SAMPLE: f64 = 16.0;
/// The side of the sample of an area.
pub(super) const AREA_SAMPLE: f64 = 6.5;
/// Between a sample and its text.
pub(super) const TEXT_GAP: f64 = 3.5;
pub(super) const COLUMN_GAP: f64 = 8.0;

/// How something is drawn, and so what its sample in the legend shows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Key {
    /// With a fill, it draws the edge.
    pub(super) pen: Option<Pen>,
    pub(super) marker: Option<Marker>,
    pub(super) fill: Option<Colour>,
}

impl Key {
    pub(super) fn area(colour: Colour) -> Self {
        Self { fill: Some(colour), ..Self::default() }
    }

    /// Draws a line through `points`, markers on them, or the area within them.
    pub(super) fn draw(&self, scene: &mut Scene, points: &[Point]) {
        if let Some(colour) = self.fill {
            scene.polygon(points.to_vec(), colour);
            scene.outline(points, self.pen.unwrap_or(FRAME.thin()));
        } else if let Some(pen) = self.pen {
            scene.line(points, pen);
        }
        if let Some(marker) = self.marker {
            points.iter().for_each(|&point| scene.marker(point, marker));
        }
    }

    fn draw_sample(&self, scene: &mut Scene, (left, y): Point, width: f64) {
        let (x, half) = (left + width / 2.0, AREA_SAMPLE / 2.0);
        if self.fill.is_some() {
            let corners = [(-half, -half), (half, -half), (half, half), (-half, half)];
            self.draw(scene, &corners.map(|(dx, dy)| (x + dx, y + dy)));
        } else {
            Self { marker: None, ..*self }.draw(scene, &[(left, y), (left + width, y)]);
            Self { pen: None, ..*self }.draw(scene, &[(x, y)]);
        }
    }
}

/// The width that the samples of these keys need.
pub(super) fn sample_width<'a>(mut keys: impl Iterator<Item = &'a Key>) -> f64 {
    if keys.any(|key| key.pen.is_some() && key.fill.is_none()) { LINE_SAMPLE } else { AREA_SAMPLE }
}

/// The text width of each column, for entries that are set row by row in as few rows as fit in
/// `room`. If an entry is wider than its column, there is only one, and the entry has to wrap.
pub(super) fn columns(text_widths: &[f64], sample: f64, room: f64) -> Vec<f64> {
    let widths = |count: usize| -> Vec<f64> {
        let widest = |at| text_widths.iter().copied().skip(at).step_by(count).fold(0.0, f64::max);
        (0..count).map(widest).collect()
    };
    (1..text_widths.len())
        .map(|rows| widths(text_widths.len().div_ceil(rows)))
        .find(|columns| total_width(columns, sample) <= room)
        .unwrap_or_else(|| vec![widths(1)[0].min(room - sample - TEXT_GAP)])
}

pub(super) fn total_width(columns: &[f64], sample: f64) -> f64 {
    columns.iter().map(|text| sample + TEXT_GAP + text + COLUMN_GAP).sum::<f64>() - COLUMN_GAP
}

/// Draws the entries below `top`, around `centre` if there is room. Returns their bottom.
pub(super) fn draw(scene: &mut Scene, entries: &[(Key, &str)], centre: f64, top: f64) -> f64 {
    let sample = sample_width(entries.iter().map(|(key, _)| key));
    let widths: Vec<f64> = entries.iter().map(|(_, text)| text_width(text, SMALL_SIZE)).collect();
    let columns = columns(&widths, sample, scene.room());
    let left = scene.centred_start(total_width(&columns, sample), centre);
    let line_height = SMALL_SIZE * LEADING;
    let mut y = top;
    for row in entries.chunks(columns.len()) {
        let (mut x, mut tallest) = (left, 1);
        for ((key, text), &width) in row.iter().zip(&columns) {
            let middle = y + line_height / 2.0;
            key.draw_sample(scene, (x, middle), sample);
            x += sample + TEXT_GAP;
            let lines = wrap(text, SMALL_SIZE, width);
            for (at, line) in lines.iter().enumerate() {
                scene.text(line, (x, middle + at as f64 * line_height), SMALL_SIZE, Anchor::Start);
            }
            tallest = tallest.max(lines.len());
            x += width + COLUMN_GAP;
        }
        y += tallest as f64 * line_height + 1.2;
    }
    y
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_fill_even_rows_and_long_ones_get_their_own() {
        assert_eq!(columns(&[20.0, 30.0, 25.0], 16.0, 230.0), [20.0, 30.0, 25.0]);
        assert_eq!(columns(&[40.0, 41.0, 42.0, 39.0], 16.0, 230.0), [42.0, 41.0]);
        assert_eq!(columns(&[20.0, 900.0], 16.0, 230.0), [230.0 - 16.0 - TEXT_GAP]);
    }
}
