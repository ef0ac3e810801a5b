//! Whole numbers as spreadsheets write them.

/// Reads `1234567`, `1,234,567`, `1.234.567`, `1 234 567`, `1234567.00` or `1.2E+06`.
pub(super) fn parse(cell: &str) -> Option<u128> {
    let cell = cell.trim_start_matches(['\'', '+']);
    if let Some((mantissa, exponent)) = cell.split_once(['e', 'E']) {
        let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
        let fraction = fraction.trim_end_matches('0');
        let shift = exponent.parse::<u32>().ok()?.checked_sub(fraction.len().try_into().ok()?)?;
        return digits(&format!("{whole}{fraction}"))?.checked_mul(10u128.checked_pow(shift)?);
    }
    grouped(cell).or_else(|| {
        let (whole, fraction) = cell.rsplit_once(['.', ','])?;
        grouped(whole).filter(|_| fraction.bytes().all(|digit| digit == b'0'))
    })
}

/// Digits alone, or in groups with one kind of separator. Indian grouping has pairs.
fn grouped(cell: &str) -> Option<u128> {
    let Some(separator) = cell.chars().find(|c| !c.is_ascii_digit()) else { return digits(cell) };
    let groups: Vec<&str> = cell.split(separator).collect();
    let well_formed = (separator.is_whitespace() || ",.'’_".contains(separator))
        && (1..=3).contains(&groups[0].len())
        && groups[1..].iter().all(|group| (2..=3).contains(&group.len()))
        && groups[groups.len() - 1].len() == 3;
    digits(&groups.concat()).filter(|_| well_formed)
}

fn digits(text: &str) -> Option<u128> {
    text.parse().ok().filter(|_| text.bytes().all(|digit| digit.is_ascii_digit()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_whole_number_is_read() {
        for cell in [
            "1200000",
            "1,200,000",
            "1.200.000",
            "1\u{a0}200\u{a0}000",
            "12,00,000",
            "1200000.0",
            "1.200.000,00",
            "1.2E+06",
            "1,20e6",
        ] {
            assert_eq!(parse(cell), Some(1_200_000), "{cell}");
        }
        for cell in ["", "12.5", "-3", "1,2,3", "1.25E+01", "1E+99", "n/a", "1x000"] {
            assert_eq!(parse(cell), None, "{cell}");
        }
    }
}
