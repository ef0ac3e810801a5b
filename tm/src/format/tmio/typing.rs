//! What the site makes of a value without quotes. Its parser gives the value a type, and the site
//! turns that back into text: `02` becomes `2`, `010` becomes `8`, and `1.50` becomes `1.5`.

/// The text that `typed` becomes.
pub(super) fn as_the_site_reads(typed: &str) -> String {
    match typed {
        "~" | "Null" | "NULL" => "null".to_owned(),
        "True" | "TRUE" | "False" | "FALSE" => typed.to_lowercase(),
        _ => number(typed).map_or_else(|| typed.to_owned(), as_javascript_prints),
    }
}

/// The numbers of YAML 1.1.
fn number(typed: &str) -> Option<f64> {
    let unsigned = typed.strip_prefix(['-', '+']).unwrap_or(typed);
    let magnitude = match unsigned.as_bytes() {
        [b'0'] => 0.0,
        [b'0'..=b'9', ..] if unsigned.contains('.') => decimal_fraction(unsigned)?,
        [b'.', _, ..] if unsigned == typed => decimal_fraction(unsigned)?,
        [b'0', b'b', ..] => integer(&unsigned[2..], 2)?,
        [b'0', b'x', ..] => integer(&unsigned[2..], 16)?,
        [b'0', ..] => integer(&unsigned[1..], 8)?,
        _ => {
            let mut places = unsigned.split(':');
            let first = integer(places.next()?, 10)?;
            let sixtieth =
                |place: &str| integer(place, 10).filter(|&n| n < 60.0 && place.len() <= 2);
            places.try_fold(first, |sum, place| Some(60.0 * sum + sixtieth(place)?))?
        }
    };
    Some(if typed.starts_with('-') { -magnitude } else { magnitude })
}

fn integer(text: &str, radix: u32) -> Option<f64> {
    let digits = text.replace('_', "");
    let values = digits.chars().map(|digit| digit.to_digit(radix).map(f64::from));
    let values = values.collect::<Option<Vec<f64>>>()?;
    match radix {
        // This rounds once, as JavaScript does.
        10 => digits.parse().ok(),
        _ => values.into_iter().reduce(|sum, digit| sum * f64::from(radix) + digit),
    }
}

fn decimal_fraction(text: &str) -> Option<f64> {
    let exponent = text.split_once(['e', 'E']).map(|(_, exponent)| exponent);
    let has_sign = exponent.is_none_or(|exponent| exponent.starts_with(['+', '-']));
    text.replace('_', "").parse().ok().filter(|_| has_sign)
}

fn as_javascript_prints(number: f64) -> String {
    match number.abs() {
        0.0 => "0".to_owned(),
        f64::INFINITY => number.to_string().replace("inf", "Infinity"),
        1e21.. => format!("{number:e}").replace('e', "e+"),
        ..1e-6 => format!("{number:e}"),
        _ => number.to_string(),
    }
}
