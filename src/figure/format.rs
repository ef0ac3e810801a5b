//! The file formats, and how to tell a file that we wrote.

use std::fmt;
use std::str::FromStr;

/// Stands near the start of every generated file, in a comment or in its metadata.
pub(crate) const MARKER: &str = "Made by simcheck, which may overwrite this file";

/// How many bytes at the start of a file [`is_ours`] looks at.
const MARKER_WINDOW: usize = 300;

/// Whether a file that starts with `bytes` was generated, so that replacing it loses nothing.
pub(crate) fn is_ours(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(MARKER_WINDOW)];
    start.windows(MARKER.len()).any(|window| window == MARKER.as_bytes())
}

/// A kind of file that a figure can be written to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum FigureFormat {
    /// Vector graphics for the web and for editors.
    Svg,
    /// Vector graphics with the font embedded.
    Pdf,
    /// A bitmap of 600 dots per inch.
    Png,
    /// A LaTeX fragment to `\input`.
    Tex,
}

impl FigureFormat {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Svg, Self::Pdf, Self::Png, Self::Tex];

    /// The file extension, without the dot. It is also the name of the format.
    pub const fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Pdf => "pdf",
            Self::Png => "png",
            Self::Tex => "tex",
        }
    }
}

impl fmt::Display for FigureFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.extension())
    }
}

/// Reads an extension, in either case.
impl FromStr for FigureFormat {
    type Err = FigureError;

    fn from_str(name: &str) -> Result<Self, FigureError> {
        let known = Self::ALL.iter().find(|f| f.extension().eq_ignore_ascii_case(name.trim()));
        known.copied().ok_or_else(|| FigureError::UnknownFormat(name.to_owned()))
    }
}

/// Why a figure could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FigureError {
    /// No format has this name.
    #[error("`{0}` is not a figure format; use svg, pdf, png or tex")]
    UnknownFormat(String),
    /// This is not a number with a unit of length.
    #[error("`{0}` is not a width; give a number and pt, mm, cm or in, such as 8.5cm")]
    UnknownWidth(String),
    /// No figure can have this width.
    #[error("a figure cannot be `{0}` wide; give from 50mm to 300mm")]
    WidthOutOfRange(String),
    /// The legend would be several pages long.
    #[error("the legend is too long for one figure; plot fewer series at a time")]
    TooTall,
    /// The figure would exhaust TeX's memory.
    #[error("the figure has more detail than TeX can hold; use pdf, which LaTeX can include")]
    TooDetailedForTex,
    /// A drawing library failed, with this message.
    #[error("cannot draw the figure: {0}")]
    Drawing(String),
}

impl FigureError {
    pub(super) fn drawing(cause: impl fmt::Display) -> Self {
        Self::Drawing(cause.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formats_are_read_by_their_extensions() {
        for &format in FigureFormat::ALL {
            assert_eq!(format.extension().to_uppercase().parse(), Ok(format));
        }
        let error = "eps".parse::<FigureFormat>().unwrap_err();
        assert_eq!(error.to_string(), "`eps` is not a figure format; use svg, pdf, png or tex");
    }

    #[test]
    fn a_file_that_only_mentions_us_is_not_ours() {
        assert!(is_ours(format!("% {MARKER}\n").as_bytes()));
        assert!(!is_ours(b""));
        assert!(!is_ours(b"% My paper, with figures made by simcheck\n"));
        assert!(!is_ours(format!("{}{MARKER}", " ".repeat(MARKER_WINDOW)).as_bytes()));
    }
}
