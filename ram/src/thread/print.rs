//! A thread as text, as LaTeX and as a Graphviz graph.

use std::fmt::{self, Display};

use super::{Equation, Term, Thread, Variable};
use crate::algebra::latex;

impl Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "X{}", self.0)
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stop => f.write_str("S"),
            Self::Dead => f.write_str("D"),
            Self::Variable(variable) => variable.fmt(f),
        }
    }
}

impl<A: Display> Equation<'_, A> {
    fn action_name(&self) -> String {
        self.action.map_or_else(|| "tau".to_owned(), A::to_string)
    }
}

/// With `{:#}`, in ASCII.
impl<A: Display> Display for Equation<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { variable, on_true, on_false, .. } = self;
        let [then, open, close] =
            if f.alternate() { ["o", "<|", "|>"] } else { ["∘", "⊴", "⊵"] };
        let action = self.action_name();
        if on_true == on_false {
            write!(f, "{variable} = {action} {then} {on_true}")
        } else {
            write!(f, "{variable} = {on_true} {open} {action} {close} {on_false}")
        }
    }
}

/// Its equations, one a line, as [`Thread::parse`] reads them. With `{:#}`, in ASCII.
impl<A: Display> Display for Thread<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.nodes.is_empty() {
            return write!(f, "X0 = {}", self.root);
        }
        self.equations().try_for_each(|equation| {
            f.write_str(if equation.variable.index() > 0 { "\n" } else { "" })?;
            equation.fmt(f)
        })
    }
}

impl<A: Display> Thread<A> {
    /// Its equations as an array for LaTeX's math mode, with the package `amssymb`.
    pub fn to_latex(&self) -> String {
        let term = |term: Term| match term {
            Term::Variable(variable) => format!("X_{{{}}}", variable.0),
            constant => format!(r"\mathsf{{{constant}}}"),
        };
        let sides = self.equations().map(|equation| {
            let action = latex::basic(&equation.action_name());
            let (on_true, on_false) = (term(equation.on_true), term(equation.on_false));
            if on_true == on_false {
                format!(r"{action} \circ {on_true}")
            } else {
                format!(r"{on_true} \trianglelefteq {action} \trianglerighteq {on_false}")
            }
        });
        let sides = sides.chain(self.nodes.is_empty().then(|| term(self.root)));
        let rows: Vec<String> =
            sides.enumerate().map(|(index, side)| format!("X_{{{index}}} = {side}")).collect();
        format!("\\begin{{array}}{{l}}\n{}\n\\end{{array}}", rows.join(" \\\\\n"))
    }

    /// Its graph in Graphviz's language. An edge for a false reply is dashed.
    pub fn to_graphviz(&self) -> String {
        let mut lines = vec![
            "digraph thread {".to_owned(),
            "  node [shape=box, style=rounded];".to_owned(),
            "  start [shape=point];".to_owned(),
            format!("  start -> {};", self.root),
        ];
        for equation in self.equations() {
            let Equation { variable, on_true, on_false, .. } = equation;
            let name = equation.action_name();
            let label = name.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
            lines.push(format!("  {variable} [label=\"{label}\"];"));
            if on_true == on_false {
                lines.push(format!("  {variable} -> {on_true};"));
            } else {
                lines.push(format!("  {variable} -> {on_true} [label=\" 1\"];"));
                lines.push(format!("  {variable} -> {on_false} [label=\" 0\", style=dashed];"));
            }
        }
        for (end, shape) in [(Term::Stop, "doublecircle"), (Term::Dead, "circle")] {
            if self.root == end || self.nodes.iter().any(|node| node.next.contains(&end)) {
                lines.push(format!("  {end} [shape={shape}];"));
            }
        }
        lines.join("\n") + "\n}"
    }
}
