//! The value of `--sizes`.

use super::flags::exact_count;

/// The most sizes in one list.
const MOST_SIZES: usize = 10_000;

/// The sizes of a sweep.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Sizes {
    pub(super) list: Vec<u64>,
    /// Two items, such as `1,500`, that may have been meant as one number.
    pub(super) doubtful: Option<String>,
}

/// `8,16,100`; `8..4096` doubles, and `10..50+10` counts.
pub(super) fn parse(text: &str) -> Result<Sizes, String> {
    let items: Vec<&str> = text.split(',').collect();
    if let Some(pair) =
        items.windows(2).find(|pair| is_digit_group(pair[1]) && pair[1].starts_with('0'))
    {
        return Err(format!(
            "commas separate sizes, so `{}` cannot be one number; write it without the comma, or with `_`",
            pair.join(",").trim()
        ));
    }
    let mut list = Vec::new();
    for item in &items {
        list.extend(range(item)?.take(MOST_SIZES + 1));
        if list.len() > MOST_SIZES {
            return Err(format!("a sweep has at most {MOST_SIZES} sizes"));
        }
    }
    // The list goes down only to go up again, and would go on rising without this comma.
    let is_doubtful = |three: &&[&str]| {
        let [before, high, low] = [0, 1, 2].map(|at| three[at].trim().parse::<u64>().unwrap_or(0));
        is_digit_group(three[2])
            && (1..before.min(low)).contains(&high)
            && 1000 * high + low > before
    };
    Ok(Sizes {
        list,
        doubtful: items.windows(3).find(is_doubtful).map(|three| three[1..].join(",")),
    })
}

/// Whether `item` starts with exactly three digits.
fn is_digit_group(item: &str) -> bool {
    item.bytes().take_while(u8::is_ascii_digit).count() == 3
}

fn range(item: &str) -> Result<impl Iterator<Item = u64>, String> {
    let size = |text: &str| {
        exact_count(text)?
            .ok_or_else(|| format!("`{}` is too large: a size is below 2^64", text.trim()))
    };
    let (from, rest) = item.split_once("..").unwrap_or((item, item));
    let (to, stride) = rest.split_once('+').map_or((rest, None), |(to, stride)| (to, Some(stride)));
    let from = size(from)?;
    let to = size(to.trim_start_matches('='))?;
    let stride = stride.map(size).transpose()?;
    if from > to || stride == Some(0) {
        return Err(format!("the range `{}` does not go upwards", item.trim()));
    }
    let next = move |&size: &u64| size.checked_add(stride.unwrap_or(size.max(1)));
    Ok(std::iter::successors(Some(from), next).take_while(move |&size| size <= to))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_list_double_and_count() {
        assert_eq!(parse("3, 0..5,10..35+10").unwrap().list, [3, 0, 1, 2, 4, 10, 20, 30]);
        assert!(["9..3", "1..9+0", "1..1e9+1", "", "1,,2"].iter().all(|text| parse(text).is_err()));
    }

    #[test]
    fn no_number_is_misread() {
        for text in ["256,512,1,024", "1,000,000", "1,024..4,096"] {
            assert!(parse(text).unwrap_err().starts_with("commas separate"), "{text}");
        }
        for text in ["1e20,1e30", "2^64", "8..1e30", "18446744073709551616"] {
            assert!(parse(text).unwrap_err().contains("too large"), "{text}");
        }
        let doubtful = |text| parse(text).unwrap().doubtful;
        assert_eq!(doubtful("500,1,500").as_deref(), Some("1,500"));
        assert_eq!(["1,10,100", "512,256,128"].map(doubtful), [None, None]);
    }
}
