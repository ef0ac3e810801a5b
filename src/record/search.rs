//! The generator that asks for the search for worst inputs, and names its alphabet.

/// The generator that asks for the search, and leaves the alphabet to it.
pub(crate) const WORST: &str = "worst";

/// The symbols that `worst(n, a b '(')` names; none for `worst` or `worst(n)`. `None` for any
/// other generator.
pub(crate) fn searched_alphabet(generator: &str) -> Option<Vec<char>> {
    let arguments = generator.trim().strip_prefix(WORST)?.trim_start();
    if arguments.is_empty() {
        return Some(Vec::new());
    }
    let after_n = arguments.strip_prefix('(')?.strip_suffix(')')?.trim_start().strip_prefix('n')?;
    let listed = match after_n.trim_start() {
        "" => "",
        rest => rest.strip_prefix(',')?,
    };
    let listed: Vec<char> = listed.chars().collect();
    let mut rest = &listed[..];
    let mut symbols = Vec::new();
    loop {
        rest = match rest {
            [] => return Some(symbols),
            [space, after @ ..] if space.is_whitespace() => after,
            ['\'', symbol, '\'', after @ ..] | [symbol, after @ ..] => {
                symbols.push(*symbol);
                after
            }
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_alphabet_is_optional_and_may_be_quoted() {
        let read = |text| searched_alphabet(text).map(String::from_iter);
        assert_eq!(["worst", "worst( n )"].map(read), [Some(String::new()), Some(String::new())]);
        assert_eq!(read("worst(n, ab ' ' ')' ''')").unwrap(), "ab )'");
        assert_eq!(["worst^n", "worst(2n)", "w^n"].map(read), [None, None, None]);
    }
}
