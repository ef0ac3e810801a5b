//! Text for the readers from the bytes of a file, however an editor saved it, and counts as text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::diagnostic::Diagnostic;

/// Decodes a file: a byte-order mark, UTF-16 and the encoding that an XML declaration names are
/// honoured, and every line ends in `\n`.
///
/// Bytes that are not UTF-8 become U+FFFD, since nothing says which code page they are in. They
/// are harmless in comments; a reader that meets one elsewhere reports [`undecodable`].
///
/// # Errors
/// The file is not text.
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    let encoding = unmarked_utf16(bytes).or_else(|| declared_in_xml(bytes)).unwrap_or(UTF_8);
    let (text, _, _) = encoding.decode(bytes);
    // DOS editors end a file with Ctrl-Z; joined files keep their byte-order marks.
    let mut text = text.trim_end_matches(['\u{1a}', '\0']).replace('\u{feff}', "");
    if text.contains('\0') {
        return Err(Diagnostic::new("this is not a text file: it holds NUL bytes")
            .with_help("save it as plain text in UTF-8"));
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    Ok(text)
}

/// The error for `part`, a slice of `source`, if it holds bytes that [`decode`] could not read.
pub fn undecodable(source: &str, part: &str) -> Option<Diagnostic> {
    let (_, found) = part.match_indices(char::REPLACEMENT_CHARACTER).next()?;
    Some(
        Diagnostic::about(
            source,
            found,
            "this character is not UTF-8, and its code page is unknown",
        )
        .with_help("save the file as UTF-8"),
    )
}

/// The ASCII character that a typesetter or word processor replaced by `c`, or else `c`.
pub fn plain(c: char) -> char {
    match c {
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '∗' | '⋆' | '＊' => '*',
        '♯' | '＃' => '#',
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        'ˆ' => '^',
        '∶' | '：' => ':',
        '\u{37e}' | '；' => ';',
        '\u{200b}' | '\u{2060}' | '\u{feff}' => ' ',
        '\n' => '\n',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// Every digit, in groups of three.
pub fn grouped(count: impl Into<u128>) -> String {
    let digits = count.into().to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// A count with its noun, in the plural unless it is 1: `1 tape`, `1,451 rules`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// What the note `longest-gap` means, as a clause for files and warnings alike.
pub fn gap_limit(longest_gap: usize) -> String {
    let blanks = counted(longest_gap as u64, "blank");
    format!("the output can be wrong if the input has more than {blanks} in a row")
}

/// Mostly-ASCII text in UTF-16 has a NUL in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(512)];
    let nuls = |parity: usize| sample.iter().skip(parity).step_by(2).filter(|&&b| b == 0).count();
    let half_of_the_units = sample.len().div_ceil(4).max(1);
    match (nuls(0) >= half_of_the_units, nuls(1) >= half_of_the_units) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let rest = bytes.strip_prefix(b"<?xml")?;
    let declaration = std::str::from_utf8(rest.split(|&b| b == b'>').next()?).ok()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // A declaration that reads as ASCII is not in UTF-16, whatever it claims.
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

/// Whether a spreadsheet would take a cell that starts with this for a formula, or eat it.
pub fn needs_guard(first: char) -> bool {
    matches!(first, '=' | '+' | '-' | '@' | '\'' | '\t' | '\r')
}

/// `text` as a CSV cell that stays text, behind an apostrophe if it needs one.
pub fn spreadsheet_cell(text: String) -> String {
    if text.starts_with(needs_guard) { format!("'{text}") } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let text = "(a; !)^ω\n// two\n";
        let units = || text.encode_utf16();
        let little: Vec<u8> = units().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = units().flat_map(u16::to_be_bytes).collect();
        for bytes in [
            [b"\xef\xbb\xbf", text.as_bytes()].concat(),
            [b"\xff\xfe", &little[..]].concat(),
            [b"\xfe\xff", &big[..]].concat(),
            little,
            big,
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            format!("{text}\u{1a}").into_bytes(),
        ] {
            assert_eq!(decode(&bytes).unwrap(), text);
        }
    }

    #[test]
    fn a_code_page_is_used_only_where_it_is_declared() {
        let xml = decode(b"<?xml version='1.0' encoding='ISO-8859-1'?>\xe9").unwrap();
        assert!(xml.ends_with('é'));
        let text = decode(b"caf\xe9").unwrap();
        assert_eq!(undecodable(&text, &text).unwrap().position(), Some((1, 4)));
    }

    #[test]
    fn a_count_is_grouped_and_only_1_is_singular() {
        let rules = [0, 1, 1451].map(|count| counted(count, "rule"));
        assert_eq!(rules, ["0 rules", "1 rule", "1,451 rules"]);
    }

    #[test]
    fn binary_files_are_refused() {
        assert!(decode(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03").is_err());
    }
}
