"""Each function tries a few constructs. `record.py` makes arguments from the hints."""

import bisect
import heapq
import math
import sys
from math import gcd as common
from typing import Any

MODULUS = 10**9 + 7
SQUARES = []
for _side in range(6):
    SQUARES.append(_side * _side)
ALIAS = SQUARES
ALIAS[0] = -1
UNUSED = {"a": 1.5}
calls = 0


def large_arithmetic(a: int, b: int):
    return a + b, a - b, a * b, -a, ~a, a & b, a | b, a ^ b, a < b, a <= b, a == b, abs(a), a * -3, 5 - a


def large_division(a: int, b: int):
    return a // b, a % b, divmod(b, -7), a // 4, a % 8, a % -8, a >> 3, a << 70, a >> b % 200


def large_library(a: int, b: int):
    return common(a, b), math.lcm(a, b), a.bit_length(), b.bit_count(), pow(a, 5, b), math.isqrt(a)


def shifts(a: int, b: int):
    return a << b, a >> b, a**b, 2**b, (-2) ** 3, 10**30


def inverse(a: int, b: int):
    return pow(a, -2, b)


def counting(n: int, k: int):
    return math.factorial(n), math.comb(n, k), math.prod(range(1, k), start=2), sys.maxsize - n, n % MODULUS


def equality(a: Any, b: Any):
    return a == b, a != b, [a] == [b], a is None, b is True, not a, a and b, a or b, a in [b, 1]


def order(a: Any, b: Any):
    return a < b, a >= b, min(a, b), max([a, b])


def sums(a: Any, b: Any):
    return a + b


def products(a: Any, b: Any):
    return a * b


def in_place(a: Any, b: Any):
    before = a
    a += b
    c = a
    c *= 2
    return a, before, c


def bits_of_bools(a: bool | int, b: bool | int):
    return a & b, a | b, a ^ b, +a, -b, a * b, int(a), sum([a, b]), [7, 8][bool(a)]


def kinds(a: Any):
    return (
        isinstance(a, int), isinstance(a, bool), isinstance(a, (list, tuple)), isinstance(a, list | None),
        isinstance(a, float), type(a) is int, type(a) != list, type(a) in (tuple, bool),
    )


def flatten(items: list[Any]):
    flat = []
    for item in items:
        if isinstance(item, (list, tuple)):
            flat.extend(flatten(item))
        else:
            flat.append(item)
    return flat


def deep_equality(n: int, m: int):
    a = b = ()
    for i in range(n):
        a = ([i], a)
    for i in range(m):
        b = ([i], b)
    return a == b, a < b, (a, 1) <= (a, 0)


def slices(a: list[int], i: int | None, j: int | None, k: int | None):
    return a[i:j], a[i:], a[:j], tuple(a)[i:j:k], a[::k]


def assigned_slices(a: list[int], i: int | None, j: int | None, k: int | None):
    b = a[:]
    b[i:j] = b
    c = a[:]
    del c[i:j:k]
    a[i:j:k] = [0] * len(a[i:j:k])
    return b, c


def methods(a: list[int], i: int):
    a.insert(i, 9)
    a.extend(a)
    a.extend(range(i))
    a.extend(a[i:-1])
    place = a.index(9, 1)
    a.remove(i)
    del a[i]
    return place, a.pop(i), a.pop(), a.count(9), a.copy()


def cleared(a: list[int]):
    b = a
    empty = []
    other = []
    empty.append(1)
    other.append(2)
    b.clear()
    b.append(3)
    return a is b, a is empty, empty, other


def unpacking(a: list[int], pairs: list[list[int]]):
    first, *middle, last = a
    (x, y), z = (last, first), middle
    i = 0
    i, a[i] = 1, 7
    return x, y, z, [q - p for p, q in pairs if p], (*a, 0, *range(2))


def ranges(a: int, b: int, c: int):
    return list(range(a, b, c)), list(reversed(range(a, b, c))), len(range(a, b, c)), 2 in range(a, b, c)


def kept_range(n: int):
    if n != 3:
        places = range(1, n)
    n += 2
    return [i * j for i in places for j in reversed(places)], len(places), 2 in places


def iterators(a: list[int], i: int):
    a[:i] = reversed(a[:i])
    x, *rest = filter(None, a)
    return x, rest, list(filter(lambda y: y > i, map(abs, a))), list(filter(abs, a))


def joined(a: list[int], b: Any, i: int):
    return a + b[i:] + a, a[:i] + [a.pop()] + a, a + [a.pop()]


def changed_while_looping(a: list[int]):
    seen = []
    for x in a:
        if x % 2:
            a.pop()
        seen.append(x)
    for x in reversed(a):
        a[-2:] = []
        seen.append(x)
    return seen


def loops_with_else(a: list[int], x: int):
    for i, item in enumerate(a, start=1):
        if item == x:
            break
    else:
        return None
    while x > 0:
        x -= 3
    else:
        i = -i
    return i


def lazy_generators(a: list[int]):
    return any(6 // x == 2 for x in a), all(a), [y for x in a if (y := x * x) > 3], list(zip(a, a[1:], range(3)))


def keys(a: list[list[int]], down: bool):
    a.sort(key=len, reverse=down)
    return sorted(a), max(a, key=sum, default=None), min(3, -4, key=abs), list(map(len, a)), sum(a, [])


def key_that_looks(a: list[int]):
    a.sort(key=lambda x: -a.count(x))


def defined_in_a_branch(n: int):
    if n > 1:

        def down(k):
            return 0 if k == 0 else down(k - 1) + n

    return down(n)


def _twice(function, x, times=2):
    for _ in range(times):
        x = function(x)
    return x


def passed_functions(n: int):
    double = lambda x: 2 * x
    return _twice(double, n), _twice(lambda x: x + n, 1, times=3), _twice(abs, n)


def _remember(x, seen=[]):
    seen.append(x)
    return len(seen)


def shared_default(n: int):
    def add(x, y=n):
        return x + y

    n += 1
    return _remember(n), _remember(n), _remember(n, []), add(n)


def module_variables(n: int):
    global calls
    calls += 1
    if 0 < n < 6:
        return calls + module_variables(n - 1) + calls + SQUARES[n]
    return SQUARES[0]


def _is_odd(n):
    return n != 0 and is_even(n - 1)


def is_even(n: int):
    return n <= 0 or _is_odd(n - 1)


def nested_recursion(n: int):
    total = n

    def visit(k):
        nonlocal total
        if k > 0:
            total += k
            visit(k - 1)
            if k == 2:
                total += nested_recursion(n // 3)

    visit(n % 4)
    return total + n


def swapped_arguments(a: int, b: int, c: int):
    return [a, b, c] if c <= 0 else swapped_arguments(b, a, c - 1) + [a]


def unbound(n: int):
    for i in range(n):
        last = i
    return last


def messages(n: int):
    if not isinstance(n, int):
        raise TypeError("no %s" % type(n))
    if n < 0:
        message = f"{n} is negative, by {n / 2:.1f}"
        raise ValueError(message)
    assert n != 3, f"{n}!"
    return n


def heaps(a: list[int], b: list[int]):
    heapq.heapify(a)
    for x in b:
        heapq.heappush(a, x)
    pairs = [(x % 3, x) for x in a]
    heapq.heapify(pairs)
    return heapq.heappop(a), heapq.heappop(pairs), pairs


def bisecting(a: list[int], x: int):
    a.sort()
    bisect.insort(a, x)
    return bisect.bisect_left(a, x), bisect.bisect(a, x), bisect.bisect_right(a, x, 1)


if __name__ == "__main__":
    print(f"{heaps([1], [2])} is {1 / 2}")
