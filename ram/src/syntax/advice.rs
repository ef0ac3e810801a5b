//! What to tell someone who wrote an instruction that the SRRAM does not have.
//!
//! Mnemonics are so short that the nearest one often does something else: `lt` is one letter from
//! `gt`, and `mod` from `mov`. So operations known from other machines get a recipe, and only
//! evident slips of the fingers get a suggestion.

use simcheck_base::mistyped;

/// Names from other instruction sets, and how to get their effect.
const RECIPES: [(&[&str], &str); 19] = [
    (&["tau", "τ"], "that name is the internal action's"),
    (&["goto", "jump", "jmp"], "a jump is `#3` or `#label`"),
    (&["halt", "stop", "end"], "`!` terminates"),
    (&["lt", "less"], "swap the operands: a < b is `gt:b:a`"),
    (&["le", "leq", "lte"], "a ≤ b is the opposite of a > b: `-gt:a:b` in place of `+le:a:b`"),
    (&["ge", "geq", "gte"], "a ≥ b is the opposite of b > a: `-gt:b:a` in place of `+ge:a:b`"),
    (&["ne", "neq"], "a ≠ b is the opposite of a = b: `-eq:a:b` in place of `+ne:a:b`"),
    (&["jz", "jzero"], "test and jump: `+eq:a:#0; #label`"),
    (&["jnz", "jgtz"], "test and jump: `+gt:a:#0; #label`"),
    (
        &["mod", "rem"],
        "this leaves a mod b in a spare register t: `div:a:b:t; mul:t:b:t; sub:a:t:t`",
    ),
    (&["inc"], "adding one is `add:a:#1:a`"),
    (&["dec"], "subtracting one is `sub:a:#1:a`"),
    (&["neg", "abs"], "registers hold no negative numbers"),
    (&["nand"], "follow `and` with `not`"),
    (&["nor"], "follow `or` with `not`"),
    (&["xnor"], "follow `xor` with `not`"),
    (&["nop", "skip"], "`#1` does nothing"),
    (&["move", "copy", "set", "load", "store"], "copying a to b is `mov:a:b`"),
    (&["mult"], "the product is `mul:a:b:c`"),
];

pub(super) fn for_unknown(name: &str, mnemonics: &[&str]) -> String {
    let folded = name.to_lowercase();
    match RECIPES.iter().find(|(names, _)| names.contains(&folded.as_str())) {
        Some((_, recipe)) => (*recipe).to_owned(),
        None => mistyped(name, mnemonics.iter().copied())
            .unwrap_or_else(|| format!("the instructions are {}", mnemonics.join(", "))),
    }
}
