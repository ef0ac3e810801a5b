//! Where comments start, in any dialect.

use std::borrow::Cow;

use simcheck_base::text;

/// Where the first comment of `line` that runs to its end starts, or else the length of `line`.
pub(super) fn start(line: &str) -> usize {
    let starts_comment = |&(at, c): &(usize, char)| match text::plain(c) {
        ';' | '#' => true,
        '/' => line[at..].starts_with("//"),
        // A label may hold hyphens.
        '-' => line[at..].starts_with("--") && !line[..at].ends_with(|c: char| !c.is_whitespace()),
        _ => false,
    };
    line.char_indices().find(starts_comment).map_or(line.len(), |(at, _)| at)
}

/// `source` with spaces for each `/* … */`, so that every other byte keeps its place and its line.
pub(super) fn without_blocks(source: &str) -> Cow<'_, str> {
    if !source.contains("/*") {
        return source.into();
    }
    let mut kept = String::with_capacity(source.len());
    let mut rest = source;
    while !rest.is_empty() {
        let opening =
            rest.char_indices().find(|&(at, c)| c == '\n' || rest[at..].starts_with("/*"));
        let code = &rest[..opening.map_or(rest.len(), |(at, _)| at)];
        let after = &rest[code.len()..];
        if start(code) < code.len() || code.ends_with('/') || !after.starts_with("/*") {
            let line = rest.split_inclusive('\n').next().unwrap_or(rest);
            kept.push_str(line);
            rest = &rest[line.len()..];
            continue;
        }
        // An unclosed comment is left for the parser to report.
        let Some(inside) = after[2..].find("*/") else { break };
        let (comment, following) = after.split_at(inside + "/**/".len());
        kept.push_str(code);
        kept.extend(comment.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        rest = following;
    }
    (kept + rest).into()
}
