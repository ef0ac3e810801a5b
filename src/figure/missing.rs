//! Warnings about characters that a format cannot show.

use std::collections::BTreeSet;

use simcheck_base::Diagnostic;

use super::format::FigureFormat;
use super::label::{Label, is_control};
use super::scene::lacking;

/// A warning names at most this many characters.
const MOST_NAMED: usize = 8;

/// Names the characters of `labels` that get a stand-in in `format`, if there are any.
pub(crate) fn missing_characters<'a>(
    labels: impl IntoIterator<Item = &'a Label>,
    format: FigureFormat,
) -> Option<Diagnostic> {
    let of_label = |label: &Label| match format {
        FigureFormat::Tex => label.missing_in_tex().to_vec(),
        FigureFormat::Svg => label.controls().collect(),
        FigureFormat::Pdf | FigureFormat::Png => {
            label.controls().chain(lacking(label.unicode())).collect()
        }
    };
    let missing: BTreeSet<char> = labels.into_iter().flat_map(of_label).collect();
    if missing.is_empty() {
        return None;
    }
    let mut named: Vec<String> = missing.iter().copied().take(MOST_NAMED).map(name).collect();
    if missing.len() > MOST_NAMED {
        named.push(format!("and {} more", missing.len() - MOST_NAMED));
    }
    let message = format!("the {format} format cannot show {}", named.join(", "));
    let help = if missing.iter().copied().all(is_control) {
        "a stand-in takes the place of each control character"
    } else if format == FigureFormat::Tex && lacking(&String::from_iter(&missing)).is_empty() {
        "a stand-in takes the place of each; pdf has them, and LaTeX can include it"
    } else {
        "a stand-in takes the place of each; svg shows whatever its viewer has fonts for"
    };
    Some(Diagnostic::new(message).with_help(help))
}

fn name(c: char) -> String {
    let code = format!("U+{:04X}", u32::from(c));
    if is_control(c) { code } else { format!("`{c}` ({code})") }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn warned(text: &str) -> String {
        let label = Label::text(text);
        let formats = FigureFormat::ALL.iter();
        let warned = formats.filter(|&&format| missing_characters([&label], format).is_some());
        warned.map(|format| format.extension()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn each_format_warns_of_what_it_lacks() {
        assert_eq!(warned("Gödel, Αλγόριθμος, Алгоритм «Ёж» ≤ 5%"), "");
        assert_eq!(warned("Wałęsa"), "tex");
        assert_eq!(warned("中"), "pdf png tex");
        assert_eq!(warned("שלום"), "pdf png tex");
        assert_eq!(warned("a\u{7}"), "svg pdf png tex");
    }

    #[test]
    fn a_warning_names_each_character_once() {
        let warning = missing_characters([&Label::text("中\u{7}中")], FigureFormat::Pdf).unwrap();
        assert_eq!(warning.message(), "the pdf format cannot show U+0007, `中` (U+4E2D)");
    }
}
