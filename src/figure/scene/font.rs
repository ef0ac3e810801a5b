//! The one font, which is built in, and the measuring and wrapping of text in it.

use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId};

pub(super) const POSTSCRIPT_NAME: &str = "DejaVuSansCondensed";
/// For SVG viewers. The fallbacks are about as wide.
pub(super) const FAMILIES: &str = "DejaVu Sans Condensed, Helvetica, Arial, sans-serif";

pub(super) fn data() -> &'static [u8] {
    dejavu::sans_condensed::regular()
}

pub(super) static FACE: LazyLock<Face<'static>> =
    LazyLock::new(|| Face::parse(data(), 0).expect("the built-in font is valid"));

/// A glyph in a line of text. Lengths are in ems.
pub(super) struct Glyph {
    pub(super) id: GlyphId,
    /// The character that it shows, which is U+FFFD for one that the font lacks.
    pub(super) shows: char,
    pub(super) width: f32,
    /// Added to the width before the next glyph.
    pub(super) gap: f32,
}

/// A length of the font's own in ems.
pub(super) fn ems(units: impl Into<f32>) -> f32 {
    units.into() / f32::from(FACE.units_per_em())
}

/// The characters of `text` that are drawn as U+FFFD: those that the font lacks, and words that
/// read from right to left, which would come out backwards.
pub(in crate::figure) fn lacking(text: &str) -> Vec<char> {
    let is_right_to_left = |c: &char| matches!(c, '\u{590}'..='\u{8FF}' | '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}');
    let is_reversed = text.chars().filter(is_right_to_left).count() > 1;
    let lacks = |c: &char| FACE.glyph_index(*c).is_none() || is_reversed && is_right_to_left(c);
    text.chars().filter(lacks).collect()
}

pub(super) fn glyphs(text: &str) -> Vec<Glyph> {
    let lacking = lacking(text);
    let glyph = |c: char| {
        let known = !lacking.contains(&c);
        let shows = if known { c } else { char::REPLACEMENT_CHARACTER };
        let id = FACE.glyph_index(shows).unwrap_or_default();
        let width = ems(FACE.glyph_hor_advance(id).unwrap_or(0));
        // An SVG viewer finds the missing character in another font, most often one em wide.
        Glyph { id, shows, width, gap: if known { 0.0 } else { 1.0 - width } }
    };
    let mut glyphs: Vec<Glyph> = text.chars().map(glyph).collect();
    let kerning = FACE.tables().kern.and_then(|table| table.subtables.into_iter().next());
    for at in 1..glyphs.len() {
        let pair =
            kerning.as_ref().and_then(|k| k.glyphs_kerning(glyphs[at - 1].id, glyphs[at].id));
        glyphs[at - 1].gap += pair.map_or(0.0, ems);
    }
    glyphs
}

pub(in crate::figure) fn text_width(text: &str, size: f64) -> f64 {
    glyphs(text).iter().map(|glyph| f64::from(glyph.width + glyph.gap)).sum::<f64>() * size
}

/// Breaks `text` into lines no wider than `width`: at a space, or failing that within a word.
pub(in crate::figure) fn wrap(text: &str, size: f64, width: f64) -> Vec<String> {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut rest = text.as_str();
    let mut lines = Vec::new();
    while !rest.is_empty() {
        let end = line_end(rest, size, width);
        lines.push(rest[..end].trim_end().to_owned());
        rest = rest[end..].trim_start();
    }
    lines
}

/// As many lines as [`wrap`] gives, but of about equal length.
pub(super) fn wrap_evenly(text: &str, size: f64, width: f64) -> Vec<String> {
    let lines = wrap(text, size, width);
    if lines.len() < 2 {
        return lines;
    }
    let mut narrower =
        (11..20).map(|twentieths| wrap(text, size, width * f64::from(twentieths) / 20.0));
    let words = |lines: &[String]| lines.iter().flat_map(|line| line.split(' ')).count();
    let as_good = |even: &Vec<String>| even.len() == lines.len() && words(even) == words(&lines);
    narrower.find(as_good).unwrap_or(lines)
}

/// The length in bytes of the first line of `text`, which is never zero.
fn line_end(text: &str, size: f64, width: f64) -> usize {
    if text_width(text, size) <= width {
        return text.len();
    }
    let mut used = 0.0;
    let overflow = text.char_indices().zip(glyphs(text)).find(|((at, c), glyph)| {
        used += f64::from(glyph.width + glyph.gap) * size;
        used > width && *at > 0 && *c != ' '
    });
    let Some(((limit, _), _)) = overflow else {
        return text.len();
    };
    // A break that leaves most of the line empty is worse than one within a word.
    let after = |marks: &[char]| text[..limit].rfind(marks).filter(|&at| 3 * at > limit);
    after(&[' ']).or_else(|| after(&['_', '-', '/', '.', ','])).map_or(limit, |at| at + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_at_spaces_then_at_punctuation_then_anywhere() {
        let width = text_width("0000000000", 8.0) + 0.1;
        assert_eq!(wrap(" 000  0000 0000 ", 8.0, width), ["000 0000", "0000"]);
        assert_eq!(wrap("000000_000000", 8.0, width), ["000000_", "000000"]);
        assert_eq!(wrap("000000000000", 8.0, width), ["0000000000", "00"]);
        assert_eq!(wrap("中文", 8.0, 0.0), ["中", "文"]);
        assert!(wrap(" ", 8.0, width).is_empty());
    }

    #[test]
    fn a_heading_leaves_no_word_alone() {
        let width = text_width("00 00 00 00 00", 8.0) + 0.1;
        assert_eq!(wrap_evenly("00 00 00 00 00 00", 8.0, width), ["00 00 00", "00 00 00"]);
    }

    #[test]
    fn pairs_are_kerned() {
        assert!(text_width("To", 8.0) < text_width("T", 8.0) + text_width("o", 8.0) - 0.5);
    }
}
