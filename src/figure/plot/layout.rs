//! Places the title, frame, data and legend of a plot, from the top down.

use super::{NO_DATA, Plot, frame_height};
use crate::figure::scene::{Anchor, Frame, LEADING, Scene, wrap};
use crate::figure::style::{FRAME, GRID, LABEL_SIZE, MARGIN, TICK_LENGTH, TICK_SIZE};
use crate::figure::{FigureError, legend};

pub(super) fn scene(plot: &Plot) -> Result<Scene, FigureError> {
    let height = frame_height(plot.width);
    let y_label = wrap(plot.y_label.unicode(), LABEL_SIZE, height);
    let y_label_width = y_label.len() as f64 * LABEL_SIZE * LEADING;
    let left = MARGIN + y_label_width + plot.y.label_width() + TICK_LENGTH + 6.0;
    let right = right_edge(plot, left);
    let centre = left.midpoint(right);

    let mut scene = Scene::new(plot.title.unicode(), plot.width);
    let top = scene.heading(centre) + 4.0;
    let frame = Frame { left, top, width: right - left, height };
    for (at, line) in y_label.iter().enumerate() {
        let x = MARGIN + (at as f64 + 0.5) * LABEL_SIZE * LEADING;
        scene.upright_text(line, (x, top + height / 2.0), LABEL_SIZE);
    }
    draw_data(&mut scene, plot, frame);
    draw_axes(&mut scene, plot, frame);

    let mut bottom = frame.bottom() + TICK_LENGTH + TICK_SIZE * LEADING + 3.0;
    bottom = scene.paragraph(plot.x_label.unicode(), LABEL_SIZE, centre, bottom);
    let entries: Vec<_> = plot.legend().map(|trace| (trace.key, trace.label.unicode())).collect();
    if !entries.is_empty() {
        bottom = legend::draw(&mut scene, &entries, centre, bottom + 4.0);
    }
    scene.end_at(bottom)
}

/// Where the frame ends, so that the last tick label stays on the page.
fn right_edge(plot: &Plot, left: f64) -> f64 {
    let width = plot.width.points();
    let overhang = plot.x.ticks.last().map_or(0.0, |tick| {
        tick.width() / 2.0 - (1.0 - plot.x.place(tick.value)) * (width - left) * 0.9
    });
    width - MARGIN - overhang.max(1.0)
}

fn draw_data(scene: &mut Scene, plot: &Plot, frame: Frame) {
    for place in plot.x.ticks.iter().map(|tick| plot.x.place(tick.value)) {
        scene.line(&[frame.at(place, 0.0), frame.at(place, 1.0)], GRID);
    }
    for place in plot.y.ticks.iter().map(|tick| plot.y.place(tick.value)) {
        scene.line(&[frame.at(0.0, place), frame.at(1.0, place)], GRID);
    }
    for trace in plot.back_to_front() {
        for path in &trace.paths {
            let place = |&(x, y): &(f64, f64)| frame.at(plot.x.place(x), plot.y.place(y));
            trace.key.draw(scene, &path.iter().map(place).collect::<Vec<_>>());
        }
    }
    if plot.is_empty() {
        scene.text(NO_DATA, frame.at(0.5, 0.6), LABEL_SIZE, Anchor::Middle);
    }
}

fn draw_axes(scene: &mut Scene, plot: &Plot, frame: Frame) {
    scene.outline(&frame.corners(), FRAME);
    for tick in &plot.x.ticks {
        scene.tick_below(frame.at(plot.x.place(tick.value), 0.0), tick.label.unicode());
    }
    for tick in &plot.y.ticks {
        scene.tick_left(frame.at(0.0, plot.y.place(tick.value)), tick.label.unicode());
    }
    for (x, y) in plot.x.minor.iter().map(|&value| frame.at(plot.x.place(value), 0.0)) {
        scene.line(&[(x, y), (x, y + TICK_LENGTH / 2.0)], FRAME.thin());
    }
    for (x, y) in plot.y.minor.iter().map(|&value| frame.at(0.0, plot.y.place(value))) {
        scene.line(&[(x, y), (x - TICK_LENGTH / 2.0, y)], FRAME.thin());
    }
}
