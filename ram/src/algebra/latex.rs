//! Terms in LaTeX.

use std::fmt::Display;

use crate::program::{Primitive, Sequence};

impl<A: Display> Sequence<A> {
    /// The term for LaTeX's math mode. It needs no package, and may break after any `;`.
    pub fn to_latex(&self) -> String {
        const THEN: &str = r" \mathbin{;} ";
        let join =
            |part: &[Primitive<A>]| part.iter().map(primitive).collect::<Vec<_>>().join(THEN);
        match (self.prefix(), self.cycle()) {
            (prefix, []) => join(prefix),
            ([], cycle) => format!(r"({})^\omega", join(cycle)),
            (prefix, cycle) => format!(r"{}{THEN}({})^\omega", join(prefix), join(cycle)),
        }
    }
}

fn primitive<A: Display>(instruction: &Primitive<A>) -> String {
    match instruction {
        Primitive::Plain(action) => basic(action),
        Primitive::Positive(action) => format!("{{+}}{}", basic(action)),
        Primitive::Negative(action) => format!("{{-}}{}", basic(action)),
        Primitive::Jump(length) => format!(r"\#{length}"),
        Primitive::Halt => "{!}".to_owned(),
    }
}

/// From α to ω. LaTeX has no omicron, and pdfLaTeX reads none of them as they are.
const GREEK: &str = r"\alpha \beta \gamma \delta \epsilon \zeta \eta \theta \iota \kappa \lambda
    \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \phi \chi \psi \omega";

/// A basic instruction, whose name stays text whatever it holds.
pub(crate) fn basic(action: &impl Display) -> String {
    let mut latex = String::from(r"\mathsf{");
    for c in action.to_string().chars() {
        match c {
            '#' | '_' | '$' | '%' | '&' | '{' | '}' => latex.extend(['\\', c]),
            '\\' => latex.push_str(r"\backslash "),
            '^' => latex.push_str(r"\hat{}"),
            '~' => latex.push_str(r"{\sim}"),
            _ if c.is_whitespace() || c.is_control() => latex.push_str(r"\ "),
            _ if c.is_ascii_alphanumeric() || ".'@/".contains(c) => latex.push(c),
            _ if c.is_ascii() => latex.extend(['{', c, '}']),
            'α'..='ω' => {
                latex.extend(GREEK.split_whitespace().nth(c as usize - 'α' as usize));
                latex.push(' ');
            }
            _ => latex.push_str(&format!(r"\textsf{{{c}}}")),
        }
    }
    latex + "}"
}
