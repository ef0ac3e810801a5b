//! Sizes, colours, lines and markers. Lengths are in points of 1/72 inch.

/// The white edge around a figure.
pub(super) const MARGIN: f64 = 2.0;

pub(super) const TITLE_SIZE: f64 = 8.5;
pub(super) const LABEL_SIZE: f64 = 8.0;
pub(super) const TICK_SIZE: f64 = 7.5;
pub(super) const SMALL_SIZE: f64 = 7.0;

pub(super) const TICK_LENGTH: f64 = 2.8;
pub(super) const FRAME: Pen = Pen::solid(Colour::hex(0x333333), 0.5);
pub(super) const GRID: Pen = Pen::solid(Colour::hex(0xE4E4E4), 0.35);

/// An opaque colour. Nothing is transparent, since many publishers refuse that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Colour(pub(super) [u8; 3]);

impl Colour {
    pub(super) const BLACK: Self = Self::hex(0x000000);
    pub(super) const GREY: Self = Self::hex(0x666666);
    pub(super) const WHITE: Self = Self::hex(0xFFFFFF);

    pub(super) const fn hex(rgb: u32) -> Self {
        Self([(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8])
    }

    /// The colour of a series: the palette of Okabe and Ito, without its pale yellow. It shifts
    /// against the shapes on each round, so that the pairs repeat late.
    pub(super) fn of_slot(slot: usize) -> Self {
        const PALETTE: [u32; 7] =
            [0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x222222, 0x56B4E9];
        Self::hex(PALETTE[(slot % 7 + slot / 7 % 7 * 3) % 7])
    }

    /// The colour of a stacked layer. The first five grow lighter in even steps.
    pub(super) fn of_layer(layer: usize) -> Self {
        const PALETTE: [u32; 8] =
            [0x1B3A66, 0x2A7FB8, 0xE08A2E, 0x9ED3C3, 0xF7EDC0, 0x7A2E55, 0xB0B0B0, 0x4F8A3D];
        Self::hex(PALETTE[layer % PALETTE.len()])
    }

    /// Half way to white.
    pub(super) fn faint(self) -> Self {
        Self(self.0.map(|channel| channel.midpoint(255)))
    }

    /// Its name in LaTeX, once [`tex_definition`](Self::tex_definition) has given it one.
    pub(super) fn tex_name(self) -> String {
        let [red, green, blue] = self.0;
        format!("c{red:02X}{green:02X}{blue:02X}")
    }

    pub(super) fn tex_definition(self) -> String {
        let [red, green, blue] = self.0;
        format!(r"\definecolor{{{}}}{{RGB}}{{{red},{green},{blue}}}", self.tex_name())
    }
}

/// How a line is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pen {
    pub(super) colour: Colour,
    pub(super) width: f64,
    /// Lengths that are in turn drawn and skipped; none for a solid line.
    pub(super) dashes: &'static [f64],
}

impl Pen {
    pub(super) const fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dashes: &[] }
    }

    pub(super) const fn thin(self) -> Self {
        Self { width: 0.3, ..self }
    }

    /// For the `nth` kind of bound in a chart.
    pub(super) fn bound(colour: Colour, nth: usize) -> Self {
        const DASHES: [&[f64]; 4] =
            [&[4.0, 2.0], &[5.0, 1.5, 1.0, 1.5], &[2.0, 1.5], &[4.0, 1.2, 1.0, 1.2, 1.0, 1.2]];
        Self { colour, width: 0.8, dashes: DASHES[nth % DASHES.len()] }
    }

    /// For the `nth` reference line of a chart.
    pub(super) fn reference(nth: usize) -> Self {
        const DOTS: [&[f64]; 3] = [&[0.7, 1.3], &[0.7, 3.1], &[0.7, 1.0, 0.7, 3.2]];
        Self { colour: Colour::GREY, width: 0.7, dashes: DOTS[nth % DOTS.len()] }
    }
}

/// The outline of a marker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Circle,
    Square,
    Diamond,
    /// Turned anticlockwise from pointing up, by this many degrees.
    Triangle(u16),
}

/// What is drawn at a data point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Marker {
    pub(super) shape: Shape,
    pub(super) colour: Colour,
    pub(super) hollow: bool,
    /// The radius of a circle that looks as large.
    pub(super) size: f64,
}

impl Marker {
    /// The width of the rim of a hollow marker.
    pub(super) const RIM: f64 = 0.6;

    /// Fourteen slots in a row differ in shape or filling, and so need no colour.
    pub(super) fn of_slot(slot: usize) -> Self {
        use Shape::{Circle, Diamond, Square, Triangle};
        const SHAPES: [Shape; 7] =
            [Circle, Square, Triangle(0), Diamond, Triangle(180), Triangle(270), Triangle(90)];
        let hollow = slot / SHAPES.len() % 2 == 1;
        Self {
            shape: SHAPES[slot % SHAPES.len()],
            colour: Colour::of_slot(slot),
            hollow,
            size: 1.9,
        }
    }

    /// The same marker for points of less interest.
    pub(super) fn faint(self) -> Self {
        Self { colour: self.colour.faint(), size: 1.2, ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fourteen_series_differ_without_colour() {
        let look = |slot| (Marker::of_slot(slot).shape, Marker::of_slot(slot).hollow);
        for slot in 0..14 {
            assert!((0..slot).all(|other| look(other) != look(slot)), "slot {slot}");
        }
    }

    #[test]
    fn five_layers_differ_in_grey() {
        let grey = |Colour(rgb): Colour| {
            let [red, green, blue] = rgb.map(f64::from);
            0.299 * red + 0.587 * green + 0.114 * blue
        };
        for layer in 1..5 {
            let step = grey(Colour::of_layer(layer)) - grey(Colour::of_layer(layer - 1));
            assert!(step > 35.0, "layer {layer} is only {step} lighter");
        }
    }
}
