"""Prints Python texts, and what CPython makes of calls to their functions.

A form feed starts each record. `text` is followed by a file. `calls NAME` is followed by a line for each
call: the list of arguments, a tab, and either the result and the arguments after it, or the exception
and its line.
"""

import copy
import inspect
import pathlib
import random
import signal
import sys
import traceback
import types
import typing
import warnings
from collections.abc import Callable

from programs import random_program

HERE = pathlib.Path(__file__).parent
CALLS = 40
MOST_LINES = 20_000
LARGEST_BITS = 2000
LONGEST = 300
# For a single line that runs on and on.
SECONDS = 0.3


class TooMuch(BaseException):
    """The call takes too long, or makes something too large."""


def give_up(_signal: int, _frame: object) -> None:
    raise TooMuch


def limiter() -> Callable:
    left = MOST_LINES

    def trace(frame: types.FrameType, _event: str, _argument: object) -> Callable:
        nonlocal left
        left -= 1
        if left < 0 or any(is_large(value) for value in frame.f_locals.values()):
            raise TooMuch
        return trace

    return trace


def is_large(value: object) -> bool:
    if isinstance(value, int):
        return value.bit_length() > LARGEST_BITS
    return isinstance(value, (list, tuple)) and len(value) > LONGEST


def ending(code: types.CodeType, name: str, arguments: list) -> str | None:
    """None if the call is of no use. The file runs anew, since a call may change its variables."""
    names: dict = {"__name__": "imported"}
    exec(code, names)
    arguments = copy.deepcopy(arguments)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS, SECONDS)
        sys.settrace(limiter())
        result = repr(names[name](*arguments)) + " " + repr(arguments)
    except (TooMuch, RecursionError, MemoryError, OverflowError):
        return None
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        line = [frame.lineno for frame in frames if frame.filename == code.co_filename][-1]
        return f"{type(error).__name__} at {line}"
    finally:
        sys.settrace(None)
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    has_float_or_circle = "." in result
    return None if has_float_or_circle or len(result) > 20_000 else result


def value_of(hint: object, dice: random.Random, size: int) -> object:
    if hint is typing.Any:
        hint = dice.choice([int, int, bool, None, list[int], list[int], tuple[int, ...], list[typing.Any]])
        size = min(size, 3)
    inner = typing.get_args(hint)
    if isinstance(hint, types.UnionType):
        return value_of(dice.choice(inner), dice, size)
    if typing.get_origin(hint) in (list, tuple):
        items = [value_of(inner[0], dice, size) for _ in range(dice.randint(0, size))]
        return typing.get_origin(hint)(items)
    if hint is bool:
        return dice.random() < 0.5
    if hint is not int:
        return None
    return dice.choice([dice.randint(0, size), dice.randint(0, size), dice.randint(-size - 2, 3 * size)])


def record(text: str, chosen: str | None, dice: random.Random, calls: int) -> None:
    """Calls the chosen function, or else all that have hints and no name with `_` in front."""
    code = compile(text, "tested", "exec")
    names: dict = {"__name__": "imported"}
    exec(code, names)
    print("\ftext\n" + text, end="")
    for name, function in names.items():
        is_own = inspect.isfunction(function) and function.__code__.co_filename == code.co_filename
        if not is_own or name.startswith("_") or chosen not in (None, name):
            continue
        needed = [one for one in inspect.signature(function).parameters.values() if one.default is one.empty]
        print(f"\fcalls {name}")
        for call in range(calls):
            arguments = [value_of(one.annotation, dice, 1 + call % 8) for one in needed]
            if name.startswith("large_"):
                arguments = [one * dice.getrandbits(dice.choice([1, 30, 62, 64, 130])) for one in arguments]
            result = ending(code, name, arguments)
            if result is not None:
                print(f"{arguments}\t{result}")


def main(kind: str, count: str = "0", seed: str = "1") -> None:
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGVTALRM, give_up)
    if kind == "files":
        for path in sorted([*HERE.glob("functions/*.py"), *HERE.glob("../../programs/*.py")]):
            record(path.read_text(encoding="utf-8"), None, random.Random(1), CALLS)
    for number in range(int(count)):
        dice = random.Random(f"{seed} {number}")
        record(random_program(dice), "start", dice, CALLS // 4)


if __name__ == "__main__":
    main(*sys.argv[1:])
