"""Random programs within the subset. They mostly respect types, so that most calls get far."""

import random
from dataclasses import dataclass, field

INTEGERS = ["a", "b", "i", "j"]
LISTS = ["xs", "ys"]
RELATIONS = ["<", "<=", ">", ">=", "==", "!="]
PARAMETERS = "a: int, b: int, xs: list[int]"


@dataclass
class Writer:
    dice: random.Random
    # Those that take a, b and xs, and give an integer.
    functions: list[str] = field(default_factory=list)
    # Those that take one integer.
    helpers: list[str] = field(default_factory=list)

    def fill(self, template: str, depth: int) -> str:
        """Replaces each capital after a `$` by a random expression of that kind."""
        kinds = {"I": self.integer, "L": self.sequence, "C": self.condition, "A": self.anything, "S": self.small}
        first, *parts = template.split("$")
        return first + "".join(kinds[part[0]](depth - 1) + part[1:] for part in parts)

    def pick(self, depth: int, leaves: list[str], others: list[str]) -> str:
        is_leaf = depth <= 0 or self.dice.random() < 0.3
        return self.fill(self.dice.choice(leaves if is_leaf else others), depth)

    def small(self, depth: int) -> str:
        return self.pick(depth, ["0", "1", "2", "-1", "3", "i", "j", "len(xs)"], ["($I % 4)", "($I % 7 - 3)"])

    def integer(self, depth: int) -> str:
        one, items = self.dice.choice(INTEGERS), self.dice.choice(LISTS)
        operator = self.dice.choice(["+", "-", "+", "-", "*", "//", "%", "&", "|", "^"])
        leaves = [*INTEGERS, *INTEGERS, "0", "1", "2", "-1", "5", "-3", f"len({items})", "LIMIT"]
        others = [f"($I {operator} $I)"] * 4 + [f"({one} - 1)", f"({one} + 1)", f"(len({items}) - {one})"] * 2
        others += [f"($I {operator} {self.dice.choice([2, 3, 4, -2, 2**62, 10**20])})"] * 2
        others += [
            f"({items}[{one} % len({items})] if {items} else 0)",
            f"({items}[{one}] if 0 <= {one} < len({items}) else 1)",
            f"({items}[{one}] if {one} < len({items}) else 2)",
            f"{items}[$S]", "(-$I)", "(~$I)", "abs($I)", "min($I, $I)", "max($I, $I, $I)", "sum($L)",
            "($I << $I % 5)", "($I >> $I % 70)", "($I ** ($I % 4))", "($I if $C else $I)", "($I or $I)",
            "($I and $I)", "int($C)", "($I + $C)", "len($L)", "max($L, default=$I)", "$L.count($I)",
            "divmod($I, $I or 1)[$I % 2]", "pow($I, $I % 5, $I or 7)", "TABLE[$I % 3]",
            "sum($I for i in $L if $C)", "sum(i * j for i, j in zip($L, $L))",
            "min($L or [0], key=lambda i: $I)",
        ]
        others += [f"{name}($I, $I, $L)" for name in self.functions] * 2
        others += [f"{name}($I)" for name in self.helpers] * 4
        return self.pick(depth, leaves, others)

    def sequence(self, depth: int) -> str:
        others = [
            "[$I, $I]", "[$I]", "($L + $L)", "($L + $L[$S:] + $L)", "$L[$S:]", "$L[:$S]", "$L[$S:$S]", "$L[::-1]", "$L[$S:$S:$S or 2]",
            "($L * $S)", "([$I] * $S)", "[$I for i in $L]", "[$I for j in range($S, $S) if $C]",
            "[i - j for i, j in enumerate($L)]", "[$I for i in range($S) for j in range(i, $S)]",
            "list(reversed($L))", "sorted($L)", "sorted($L, key=lambda j: $I, reverse=$C)", "$L.copy()",
            "list(reversed(range($S, $S, $S or 1)))", "[*$L, $I]", "($L if $C else $L)", "($L or $L)",
            "rows[$I % len(rows)]", "list(map(abs, $L))",
        ]
        return self.pick(depth, [*LISTS, *LISTS, "[]"], others)

    def condition(self, depth: int) -> str:
        first, second = self.dice.choices(RELATIONS, k=2)
        one, other = self.dice.choices(INTEGERS, k=2)
        leaves = [f"({one} {first} {other})", f"({one} {first} len(xs))", f"({one} {first} 0)", "(thing is None)"]
        others = [f"($I {first} $I)"] * 4 + [
            f"($I {first} $I {second} $I)", f"($L {first} $L)", f"(($I, $I) {first} ($I, $I))", "($A == $A)",
            "($C and $C)", "($C or $C)", "(not $A)", "($I in $L)", "($I not in range($S, $I % 9, $S or 1))",
            "any($C for i in $L)", "all($C for j in range($S))", "isinstance($A, int)", "bool($A)",
            "isinstance(thing, (list, bool))", "($C & $C)", "($C ^ $C)",
        ]
        return self.pick(depth, leaves, others)

    def anything(self, depth: int) -> str:
        others = ["$I", "$L", "$C", "($A, $A)", "[$A]", "tuple($L)", "($A or $A)", "($A if $C else $A)", "rows"]
        return self.pick(depth, ["thing", "thing", "None", "True", "a", "xs"], others)

    def statement(self, depth: int, in_loop: bool) -> list[str]:
        one, other = self.dice.sample(INTEGERS, 2)
        items, others = self.dice.sample(LISTS, 2)
        simple = [f"{one} = $I"] * 4 + [f"{one} += 1", f"{one} -= 1"] * 2 + [
            f"{one} += $I", f"{one} -= $I", f"{one} //= 2", f"{one} = len({items})", f"{one} = {other}",
            f"{one}, {other} = {other}, $I", f"{one} = {other} = $I", f"{items} = $L", f"{items} = {others}",
            f"{items}, {others} = {others}, {items}", f"{items}.append($I)", f"{items}.append({one})",
            f"{items}.extend($L)", f"{items} += $L", f"{items}.insert($S, $I)", f"{items}.reverse()",
            f"if {items}: {one} = {items}.pop()", f"if {items}: {items}.pop($I % len({items}))",
            f"if {items}: {items}[$I % len({items})] = $I", f"if {one} < len({items}): {items}[{one}] += $I",
            f"if {items}: {one}, *{others} = {items}", f"{items}[$S:$S] = $L", f"del {items}[$S:$S:$S or 1]",
            f"{items}.sort()", "thing = $A", "thing = $A", "rows.append($L)", "rows[$I % len(rows)] = $L",
            f"if isinstance(thing, int): {one} = thing + 1", "TABLE[$I % 3] = $I", "if $C: return $I",
            "if $C: late = $I", f"if $C and $C: {one} = late", "assert $C or $C or $C",
        ]
        simple += ["if $C: break", "if $C: continue"] * 2 * in_loop
        if depth <= 0 or self.dice.random() < 0.6:
            return [self.fill(self.dice.choice(simple), self.dice.randint(1, 3))]
        heading, last = self.dice.choice([
            ("if $C:", []), ("if $C:", []), (f"for {one} in range($S):", []), (f"for {one} in {items}:", []),
            (f"for {one} in range(len({items})):", []), (f"for {one} in range($S, $I % 6, $S or 1):", []),
            (f"for {one} in range(len({items}) - 1, -1, -1):", []), (f"for {one} in reversed({items}):", []),
            (f"for {one}, {other} in enumerate($L):", []), (f"for {items} in rows:", []),
            (f"for {one} in ($I for {other} in $L if $C):", []),
            (f"while {one} < len({items}):", [f"    {one} += 1"]), (f"while {one} > 0 and $C:", [f"    {one} //= 2"]),
            (f"while {one} < {other}:", [f"    {other} -= 1"]), (f"while {items}:", [f"    {items}.pop()"]),
        ])
        is_loop = not heading.startswith("if")
        lines = [self.fill(heading, 2), *self.block(depth - 1, in_loop or is_loop), *last]
        return lines + (["else:", *self.block(depth - 1, in_loop)] if self.dice.random() < 0.3 else [])

    def block(self, depth: int, in_loop: bool) -> list[str]:
        statements = [self.statement(depth, in_loop) for _ in range(self.dice.randint(1, 3))]
        return ["    " + line for lines in statements for line in lines]

    def helper(self) -> list[str]:
        """A nested function, which may call itself and changes the variables around it."""
        changed = ", ".join([*INTEGERS[1:], *LISTS, "thing"])
        lines = ["def inner(a):", f"    nonlocal {changed}", "    if a is None: late = 0", *self.block(1, False)]
        if self.dice.random() < 0.7:
            lines.append(self.fill("    if 0 < a < 4: return $I + inner(a - 1) - $I", 2))
        lines.append(self.fill("    return $I", 2))
        self.helpers = ["inner"]
        return ["    " + line for line in lines]

    def function(self, name: str, result: str) -> list[str]:
        self.helpers = []
        is_recursive = name != "start" and self.dice.random() < 0.6
        lines = [f"def {name}({PARAMETERS}, level=0):", "    i = 0; j = 1; ys = [b]; rows = [ys, [2]]; thing = None"]
        lines.append("    if a == 9: late = 1")
        lines += self.helper() if self.dice.random() < 0.35 else []
        lines += self.block(2, False)
        if is_recursive:
            call = self.dice.choice([f"{name}($I, $I, $L, level + 1)", f"{name}(b, a, ys, level + 1)"])
            lines.append(self.fill(f"    if level < 2: {self.dice.choice(INTEGERS)} += $I - {call} + $I", 2))
        return [*lines, *self.block(2, False), self.fill(f"    return {result}", 3)]


def random_program(dice: random.Random) -> str:
    writer = Writer(dice)
    lines = ["LIMIT = 10**2 + 3", "TABLE = [3, -1, 4]"]
    for name in ["first", "second"][: dice.randint(0, 2)]:
        lines += writer.function(name, "$I")
        writer.functions.append(name)
    lines += writer.function("start", "a, b, i, j, ys, rows, thing, TABLE, $A")
    return "\n".join(lines) + "\n"
