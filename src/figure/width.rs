//! How wide a figure or table may be.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::format::FigureError;

/// PDF's points in a millimetre.
const POINTS_PER_MM: f64 = 72.0 / 25.4;
/// TeX's points are a little shorter than PDF's.
pub(super) const TEX_POINT: f64 = 72.0 / 72.27;
const UNITS: [(&str, f64); 4] =
    [("pt", TEX_POINT), ("mm", POINTS_PER_MM), ("cm", 10.0 * POINTS_PER_MM), ("in", 72.0)];

/// Anything narrower leaves no room for the data, and anything wider makes a huge bitmap.
const MILLIMETRES: RangeInclusive<f64> = 50.0..=300.0;
const DEFAULT_MILLIMETRES: f64 = 77.0;

/// The width of a figure or table, from 50 to 300 mm. Its type keeps its size at any width.
///
/// The default, 77 mm, fits a column of LaTeX's two-column `article` on both A4 and letter paper.
/// It is read from a number and a unit: `mm`, `cm`, `in`, or TeX's `pt` of 1/72.27 inch.
///
/// ```
/// use simcheck::FigureWidth;
///
/// assert_eq!("7.7cm".parse(), Ok(FigureWidth::default()));
/// assert!("77".parse::<FigureWidth>().is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FigureWidth {
    /// Rounded down, so that a figure never exceeds the width that was asked for.
    tenths_of_points: u16,
}

impl FigureWidth {
    fn of_points(points: f64) -> Self {
        // Without the small addition, 3.3in would come out as 237.5 points.
        Self { tenths_of_points: (10.0 * points + 1e-6) as u16 }
    }

    /// In points of 1/72 inch.
    pub(super) fn points(self) -> f64 {
        f64::from(self.tenths_of_points) / 10.0
    }
}

impl Default for FigureWidth {
    fn default() -> Self {
        Self::of_points(DEFAULT_MILLIMETRES * POINTS_PER_MM)
    }
}

/// In millimetres, such as `77.0mm`.
impl fmt::Display for FigureWidth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1}mm", self.points() / POINTS_PER_MM)
    }
}

impl FromStr for FigureWidth {
    type Err = FigureError;

    fn from_str(text: &str) -> Result<Self, FigureError> {
        let lower = text.trim().to_ascii_lowercase();
        let in_unit = |&(unit, points): &(&str, f64)| {
            let number: f64 = lower.strip_suffix(unit)?.trim().parse().ok()?;
            Some(number * points)
        };
        let points = UNITS.iter().find_map(in_unit);
        let points = points.ok_or_else(|| FigureError::UnknownWidth(text.to_owned()))?;
        let millimetres = (points / POINTS_PER_MM * 1e6).round() / 1e6;
        if !MILLIMETRES.contains(&millimetres) {
            return Err(FigureError::WidthOutOfRange(text.to_owned()));
        }
        Ok(Self::of_points(points))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn points(text: &str) -> Result<f64, FigureError> {
        text.parse().map(FigureWidth::points)
    }

    #[test]
    fn every_unit_is_read_and_never_rounded_up() {
        assert_eq!(points("3.3in"), Ok(237.6));
        assert_eq!(points("229.5pt"), Ok(228.6));
        assert_eq!(points(" 5 CM"), Ok(141.7));
        assert_eq!(points("300mm"), Ok(850.3));
    }

    #[test]
    fn other_texts_are_refused() {
        for text in ["", "80", "mm", "8,5cm", "300px", r"\linewidth"] {
            assert_eq!(points(text), Err(FigureError::UnknownWidth(text.to_owned())));
        }
        for text in ["0pt", "-8cm", "49mm", "12in", "NaNpt", "infmm", "1e400cm"] {
            assert_eq!(points(text), Err(FigureError::WidthOutOfRange(text.to_owned())));
        }
    }
}
