//! What cannot be translated, and what to write instead.

use simcheck_base::Diagnostic;

use super::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Refusal {
    what: &'static str,
    instead: &'static str,
}

macro_rules! refusals {
    ($($name:ident: $what:literal, $instead:literal;)*) => {
        impl Refusal {
            $(pub(crate) const $name: Self = Self { what: $what, instead: $instead };)*
        }
    };
}

refusals! {
    FLOAT: "a float", "use integers: scale a fraction, take `math.isqrt` for a root, and None or a large number for infinity";
    DIVISION: "`/`, which gives a float,", "write `//`";
    MATRIX_PRODUCT: "`@`", "write the three loops";
    TEXT: "a string", "use a list of numbers, such as digits or character codes";
    DICTIONARY: "a dictionary", "use a list with a place for each key, or a list of pairs";
    SET: "a set", "use a list of booleans with a place for each number, or a list with `in`";
    QUEUE: "a deque", "use a list, and the index of the first item that is still waiting";
    CLASS: "a class", "keep the fields in a list, and pass that to plain functions";
    ATTRIBUTE: "an attribute", "keep the fields in a list or tuple";
    PRINT: "`print`", "return the value, or move this under `if __name__ == \"__main__\":`";
    TRY: "`try`", "test for the case beforehand; an exception always ends the run";
    WITH: "`with`", "pass the data as arguments";
    MATCH: "`match`", "write `if` and `elif`";
    YIELD: "`yield`", "append to a list, and return that";
    ASYNC: "`async`", "write a plain function";
    DECORATOR: "a decorator", "remove it; in place of a cache, keep the results in a list";
    STARS: "a `*` or `**` among arguments", "pass one list, or each argument by itself";
    ELLIPSIS: "`...` as a value", "write None";
    SEVERAL_INDICES: "a slice among several indices", "write `a[i][j]`";
    DELETED_NAME: "`del` of a variable", "assign None to it";
    UPDATED_SLICE: "an augmented assignment to a slice", "write `a[i:j] = a[i:j] + b`";
    STORED_ITERATOR: "keeping a range, generator or other iterator as a value", "loop over it at once, or put `list(...)` around it";
    LATE_ITERATOR: "this iterator after the first argument of `zip`", "put `list(...)` around it";
    STORED_FUNCTION: "keeping a function as a value", "call it by its name, or pass it as an argument to a function that is not recursive";
    REDEFINED: "a function or import whose name may also mean something else", "give it a name of its own, and define it once";
    ACTING_DEFINITION: "a definition that may change a list which the function uses", "fill the list in plain statements";
    NEXT: "`next` or `iter`", "write a loop that ends at the first item";
    IDENTITY: "`is` between numbers or tuples, whose result Python leaves open,", "write `==`";
    TYPE: "this type", "test with `isinstance` for int, bool, list or tuple";
    NESTING: "nesting this deep", "split it up with variables or functions";
    OTHER: "this construct", "see the manual's page on Python for what is";
}

impl Refusal {
    /// For a built-in or imported name, such as `math.sqrt`.
    pub(crate) fn of_name(name: &str) -> Option<Self> {
        Some(match name {
            "float" | "complex" | "round" | "math.inf" | "math.sqrt" | "math.log" | "math.log2"
            | "math.log10" | "math.pow" | "math.pi" | "math.e" | "math.exp" => Self::FLOAT,
            "str" | "bin" | "hex" | "oct" | "chr" | "ord" | "repr" | "format" | "input"
            | "bytes" | "bytearray" => Self::TEXT,
            "dict"
            | "collections.defaultdict"
            | "collections.Counter"
            | "collections.OrderedDict" => Self::DICTIONARY,
            "set" | "frozenset" => Self::SET,
            "collections.deque" => Self::QUEUE,
            "print" => Self::PRINT,
            "iter" | "next" => Self::NEXT,
            "type" => Self::TYPE,
            _ => return None,
        })
    }

    pub(crate) fn at(self, text: &str, span: Span) -> Diagnostic {
        span.error(text, format!("{} is not supported", self.what)).with_help(self.instead)
    }
}
