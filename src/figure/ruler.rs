//! The range and the ticks of an axis.

use super::Label;
use super::scene::text_width;
use super::style::TICK_SIZE;

/// Values beyond this power of ten, either way, cannot be padded within an `f64`.
const MAX_EXPONENT: f64 = 300.0;
/// The narrowest logarithmic axis. Any such range holds three of the ticks 1, 2 and 5.
const MIN_DECADES: f64 = 1.01;
/// The part of the range that is added at each end, to keep markers off the frame.
const PADDING: f64 = 0.045;

/// How values are spread along an axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scale {
    /// Leaves out zero and negative values.
    Log,
    /// Starts at zero, and leaves out negative values.
    Linear,
}

impl Scale {
    /// Whether `value` has a place on this scale.
    pub(super) fn admits(self, value: f64) -> bool {
        (self == Self::Linear && value == 0.0) || value.log10().abs() <= MAX_EXPONENT
    }

    fn apply(self, value: f64) -> f64 {
        if self == Self::Log { value.log10() } else { value }
    }

    fn invert(self, scaled: f64) -> f64 {
        if self == Self::Log { 10f64.powf(scaled) } else { scaled }
    }
}

/// What an axis shows. Its range follows from the data.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Axis {
    pub(crate) label: Label,
    pub(crate) scale: Scale,
}

impl Axis {
    pub(crate) fn log(label: Label) -> Self {
        Self { label, scale: Scale::Log }
    }

    pub(crate) fn linear(label: Label) -> Self {
        Self { label, scale: Scale::Linear }
    }
}

/// The direction of an axis, and its length in points.
#[derive(Clone, Copy, Debug)]
pub(super) enum Room {
    Across(f64),
    Upright(f64),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Tick {
    pub(super) value: f64,
    pub(super) label: Label,
}

/// An axis with its range and ticks settled.
#[derive(Clone, Debug)]
pub(super) struct Ruler {
    pub(super) scale: Scale,
    pub(super) min: f64,
    pub(super) max: f64,
    pub(super) ticks: Vec<Tick>,
    /// The ticks without a label.
    pub(super) minor: Vec<f64>,
}

impl Ruler {
    /// Spans `values`, all of which the scale admits, with some room at the ends.
    pub(super) fn around(scale: Scale, values: impl Iterator<Item = f64>, room: Room) -> Self {
        Self::spanning(scale, values, PADDING, room)
    }

    /// Spans `values`, with no room at the ends unless they lie close together.
    pub(super) fn tight(scale: Scale, values: impl Iterator<Item = f64>, room: Room) -> Self {
        Self::spanning(scale, values, 0.0, room)
    }

    fn spanning(scale: Scale, values: impl Iterator<Item = f64>, padding: f64, room: Room) -> Self {
        let range = values.map(|v| (v, v)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let Some((min, max)) = range else {
            return Self::bare(scale, 1.0, 10.0);
        };
        if scale == Scale::Linear {
            let top = if max > 0.0 { max * (1.0 + 2.0 * padding) } else { 1.0 };
            return Self::linear(0.0, top, 0.0, room);
        }
        let decades = max.log10() - min.log10();
        let factor = 10f64.powf((decades * padding).max((MIN_DECADES - decades) / 2.0).min(5.0));
        Self::logarithmic(min / factor, max * factor, room)
    }

    /// From 0 to 100.
    pub(super) fn percent() -> Self {
        let tick = |n: u8| Tick { value: n.into(), label: Label::text(&format!("{n}%")) };
        Self {
            ticks: [0, 25, 50, 75, 100].map(tick).into(),
            ..Self::bare(Scale::Linear, 0.0, 100.0)
        }
    }

    /// A linear axis over a range that holds zero, with ticks at least `min_step` apart.
    pub(super) fn linear(min: f64, max: f64, min_step: f64, room: Room) -> Self {
        let mut ruler = Self::bare(Scale::Linear, min, max);
        let finest = ((max - min) / 7.0).max(min_step);
        let largest = max.max(-min);
        let steps = (finest.log10().floor() as i32..).flat_map(|e| [(1, e), (2, e), (5, e)]);
        // This ends at the latest when zero is the only tick left.
        for (digit, exponent) in steps.filter(|&(d, e)| decimal(d, e) >= finest) {
            let step = decimal(digit, exponent);
            let multiples = (min / step).ceil() as i64..=(max / step).floor() as i64;
            let plain = (0.01..1e5).contains(&largest);
            ruler.ticks = multiples.map(|n| Tick::decimal(n * digit, exponent, plain)).collect();
            if ruler.fits(room) {
                break;
            }
        }
        ruler
    }

    fn logarithmic(min: f64, max: f64, room: Room) -> Self {
        let mut ruler = Self::bare(Scale::Log, min, max);
        let decades = max.log10() - min.log10();
        let within = |digits: &[i64], stride: i32| -> Vec<(i64, i32)> {
            (min.log10().floor() as i32..=max.log10().ceil() as i32)
                .filter(|exponent| exponent % stride == 0)
                .flat_map(|exponent| digits.iter().map(move |&digit| (digit, exponent)))
                .filter(|&(digit, exponent)| (min..=max).contains(&decimal(digit, exponent)))
                .collect()
        };
        let fine: &[&[i64]] = if decades < 2.0 { &[&[1, 2, 5], &[1, 3]] } else { &[] };
        let coarse = [1, 2, 3, 5, 10, 20, 50, 100, 200].map(|stride| (&[1][..], stride));
        for (digits, stride) in fine.iter().map(|&digits| (digits, 1)).chain(coarse) {
            let plain = digits.len() > 1 && min > 0.005 && max < 1e5;
            let major = within(digits, stride);
            ruler.ticks = major.iter().map(|&(d, e)| Tick::decimal(d, e, plain)).collect();
            let minor = match stride {
                1 if decades <= 7.0 => within(&[1, 2, 3, 4, 5, 6, 7, 8, 9], 1),
                ..=10 => within(&[1], 1),
                _ => Vec::new(),
            };
            let unlabelled = minor.into_iter().filter(|tick| !major.contains(tick));
            ruler.minor = unlabelled.map(|(digit, exponent)| decimal(digit, exponent)).collect();
            if ruler.fits(room) {
                break;
            }
        }
        ruler
    }

    fn bare(scale: Scale, min: f64, max: f64) -> Self {
        Self { scale, min, max, ticks: Vec::new(), minor: Vec::new() }
    }

    /// Whether the labels stay clear of each other.
    fn fits(&self, room: Room) -> bool {
        self.ticks.windows(2).all(|pair| {
            let apart = self.place(pair[1].value) - self.place(pair[0].value);
            match room {
                Room::Across(length) => {
                    apart * length >= pair[0].width().midpoint(pair[1].width()) + TICK_SIZE
                }
                Room::Upright(length) => apart * length >= 2.0 * TICK_SIZE,
            }
        })
    }

    /// Where `value` lies, from 0 at the start of the axis to 1 at its end.
    pub(super) fn place(&self, value: f64) -> f64 {
        let [min, max, value] = [self.min, self.max, value].map(|v| self.scale.apply(v));
        (value - min) / (max - min)
    }

    /// The inverse of [`place`](Self::place).
    pub(super) fn value_at(&self, place: f64) -> f64 {
        let [min, max] = [self.min, self.max].map(|v| self.scale.apply(v));
        self.scale.invert(min + place * (max - min))
    }

    /// The values that lie `part` of the axis before and after `value`, as far as it reaches.
    pub(super) fn either_side(&self, value: f64, part: f64) -> [f64; 2] {
        [-part, part].map(|by| self.value_at((self.place(value) + by).clamp(0.0, 1.0)))
    }

    /// The width of the widest tick label.
    pub(super) fn label_width(&self) -> f64 {
        self.ticks.iter().map(Tick::width).fold(0.0, f64::max)
    }
}

impl Tick {
    /// The tick at `digits`·10^`exponent`, labelled in full if `plain` and else by a power of ten.
    fn decimal(digits: i64, exponent: i32, plain: bool) -> Self {
        let value = decimal(digits, exponent);
        let scientific = format!("{value:e}");
        let (unicode, tex) = match scientific.split_once('e') {
            Some((factor, power)) if !plain && digits != 0 => {
                let (unicode, tex) = (format!("10{}", raised(power)), format!("10^{{{power}}}"));
                match factor {
                    "1" => (unicode, tex),
                    _ => (format!("{factor}·{unicode}"), format!(r"{factor}{{\cdot}}{tex}")),
                }
            }
            _ => (value.to_string(), value.to_string()),
        };
        Self { value, label: Label::math(&unicode.replace('-', "−"), &format!("${tex}$")) }
    }

    pub(super) fn width(&self) -> f64 {
        text_width(self.label.unicode(), TICK_SIZE)
    }
}

/// The `f64` nearest to `digits`·10^`exponent`, which multiplying would miss.
fn decimal(digits: i64, exponent: i32) -> f64 {
    format!("{digits}e{exponent}").parse().unwrap_or(f64::NAN)
}

/// An integer in superscript characters.
pub(super) fn raised(integer: &str) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    integer.chars().map(|c| c.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: Scale, values: &[f64]) -> String {
        let ruler = Ruler::around(scale, values.iter().copied(), Room::Across(185.0));
        ruler.ticks.iter().map(|tick| tick.label.unicode()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn logarithmic_ticks_suit_the_range() {
        assert_eq!(labels(Scale::Log, &[0.01, 1e3]), "10⁻² 10⁻¹ 10⁰ 10¹ 10² 10³");
        assert_eq!(labels(Scale::Log, &[1.0, 1e30]), "10⁰ 10⁵ 10¹⁰ 10¹⁵ 10²⁰ 10²⁵ 10³⁰");
        assert_eq!(labels(Scale::Log, &[8.0, 128.0]), "10 20 50 100");
        assert_eq!(labels(Scale::Log, &[1e6]), "5·10⁵ 10⁶ 2·10⁶");
    }

    #[test]
    fn linear_ticks_start_at_zero() {
        assert_eq!(labels(Scale::Linear, &[0.29, 0.31]), "0 0.05 0.1 0.15 0.2 0.25 0.3");
        assert_eq!(labels(Scale::Linear, &[3e40]), "0 10⁴⁰ 2·10⁴⁰ 3·10⁴⁰");
        assert_eq!(labels(Scale::Linear, &[0.0]), "0 0.2 0.4 0.6 0.8 1");
    }

    #[test]
    fn every_range_holds_its_data_and_two_ticks() {
        for low in [1e-300, 3e-7, 0.9, 1.0, 2.1, 5.1, 777.0, 1.1e39] {
            for factor in [1.0, 1.001, 3.0, 9.0, 47.0, 99.0, 1e3, 1e13, 1e260] {
                for scale in [Scale::Log, Scale::Linear] {
                    for room in [Room::Across(185.0), Room::Upright(135.0)] {
                        let ruler = Ruler::around(scale, [low, low * factor].into_iter(), room);
                        assert!(ruler.ticks.len() >= 2 && ruler.fits(room), "{ruler:?}");
                        assert!(ruler.place(low) >= 0.0 && ruler.place(low * factor) < 1.0);
                    }
                }
            }
        }
    }
}
