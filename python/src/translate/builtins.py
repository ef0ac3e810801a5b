"""The built-in functions, and the rarer cases of the operators.

Each is written out where it is used, with only the branches that can occur there, and its instructions
count like any others. `math_gcd` is `math.gcd`, and `list_pop` a method. `+x` makes an integer of
`True`, and ends the run for a list or None. An iterator that is passed in is used in one loop only.

The primitives `_at`, `_put`, `_copy`, `_filled`, `_append`, `_extend`, `_shorten`, `_tuple_of`, `_same`,
`_is_nothing` and `_need_list` are in `builtin.rs`, and `_nothing` stands for an argument that is not given.
"""

from typing import Any

# Integers. The operators come here only if an operand may be negative, or a divisor 0. They are used
# again on operands whose signs are known, which ends the circle.


def _divide(a: int, b: int) -> int:
    if b > 0:
        return a // b if a >= 0 else ~(~a // b)
    if b < 0:
        return -a // -b if a <= 0 else ~((a - 1) // -b)
    raise ZeroDivisionError("division by zero")


def _remainder(a: int, b: int) -> int:
    if b > 0:
        return a % b if a >= 0 else b - 1 - ~a % b
    if b < 0:
        return -(-a % -b) if a <= 0 else b + 1 + (a - 1) % -b
    raise ZeroDivisionError("division by zero")


def _power(base: int, exponent: int) -> int:
    if exponent < 0:
        raise NotImplementedError("a negative exponent gives a float")
    result = 1
    while True:
        if exponent & 1:
            result = result * base
        exponent = exponent >> 1
        if exponent == 0:
            return result
        base = base * base


def _shift_left(a: int, places: int) -> int:
    if places < 0:
        raise ValueError("negative shift count")
    return 0 if a == 0 else a * 2**places


def _shift_right(a: int, places: int) -> int:
    if places < 0:
        raise ValueError("negative shift count")
    # By 1, 2, 4, ... places, so that no power is much longer than a.
    power = 2
    while places > 0:
        if power > abs(a):
            return -1 if a < 0 else 0
        if places & 1:
            a = a // power
        places = places >> 1
        power = power * power
    return a


def _and(a: int, b: int) -> int:
    if a >= 0:
        return a & b if b >= 0 else a ^ (a & ~b)
    return b ^ (b & ~a) if b >= 0 else ~(~a | ~b)


def _or(a: int, b: int) -> int:
    if a >= 0:
        return a | b if b >= 0 else ~(~b ^ (~b & a))
    return ~(~a ^ (~a & b)) if b >= 0 else ~(~a & ~b)


def _xor(a: int, b: int) -> int:
    if a >= 0:
        return a ^ b if b >= 0 else ~(a ^ ~b)
    return ~(~a ^ b) if b >= 0 else ~a ^ ~b


def _and_of_bools(a: Any, b: Any) -> int:
    return (a and b) if isinstance(a, bool) and isinstance(b, bool) else +a & +b


def _or_of_bools(a: Any, b: Any) -> int:
    return (a or b) if isinstance(a, bool) and isinstance(b, bool) else +a | +b


def _xor_of_bools(a: Any, b: Any) -> int:
    return a != b if isinstance(a, bool) and isinstance(b, bool) else +a ^ +b


def abs(x: int, /) -> int:
    x = +x
    return x if x >= 0 else -x


def int(x: int = 0, /) -> int:
    return +x


def bool(x: Any = False, /) -> bool:
    return True if x else False


def divmod(a: int, b: int, /) -> tuple:
    return a // b, a % b


def pow(base: int, exp: int, mod: int | None = None) -> int:
    if mod is None:
        return base**exp
    if mod == 0:
        raise ValueError("the modulus is 0")
    size = _at_least_one(abs(mod))
    factor = base % size
    if exp < 0:
        factor = _inverse(factor, size)
    left = abs(exp)
    result = 1
    while left > 0:
        if left & 1:
            result = result * factor % size
        left = left >> 1
        factor = factor * factor % size
    return result % mod


def _at_least_one(x: int) -> int:
    """For an x that is known to be positive, so that the translator knows it too."""
    return x if x > 0 else 1


def _inverse(a: int, modulus: int) -> int:
    b = modulus
    x = 1
    y = 0
    while b > 0:
        x, y = y, x - a // b * y
        a, b = b, a % b
    if a != 1:
        raise ValueError("the base has no inverse for this modulus")
    return x % modulus


def int_bit_length(x: int, /) -> int:
    left = abs(x)
    count = 0
    while left > 0:
        left = left >> 1
        count += 1
    return count


def int_bit_count(x: int, /) -> int:
    left = abs(x)
    count = 0
    while left > 0:
        left = left & (left - 1)
        count += 1
    return count


def math_gcd(a: int, b: int, /) -> int:
    x = abs(a)
    y = abs(b)
    while y > 0:
        x, y = y, x % y
    return x


def math_lcm(a: int, b: int, /) -> int:
    return abs(a * b) // _at_least_one(math_gcd(a, b))


def math_isqrt(n: int, /) -> int:
    if n < 0:
        raise ValueError("the argument is negative")
    # Newton's method, from a power of two that is above the root.
    root = 2
    while root * root <= n:
        root = root * 2
    while n > 0:
        better = (root + n // _at_least_one(root)) // 2
        if better >= root:
            return root
        root = better
    return 0


def math_factorial(n: int, /) -> int:
    if n < 0:
        raise ValueError("the argument is negative")
    return math_prod(range(2, n + 1))


def math_comb(n: int, k: int, /) -> int:
    if n < 0 or k < 0:
        raise ValueError("an argument is negative")
    if k > n:
        return 0
    result = 1
    for i in range(min(k, n - k)):
        result = result * (n - i) // (i + 1)
    return result


def math_prod(items: Any, /, *, start: int = 1) -> int:
    result = start
    for item in items:
        result = result * item
    return result


def math_floor(x: int, /) -> int:
    return +x


def math_ceil(x: int, /) -> int:
    return +x


# Ranges.


def _range_length(start: int, stop: int, step: int) -> int:
    if step > 0:
        return (stop - start + step - 1) // step if stop > start else 0
    return (start - stop - step - 1) // -step if stop < start else 0


def _last_in_range(start: int, stop: int, step: int) -> int:
    """For an empty range, something before its start."""
    if step == 1:
        return stop - 1
    return start + (_range_length(start, stop, step) - 1) * step


def _is_in_range(x: Any, start: int, stop: int, step: int) -> bool:
    if not isinstance(x, int):
        return False
    is_between = start <= x < stop if step > 0 else stop < x <= start
    return is_between and (step == 1 or (x - start) % step == 0)


# Operators on values that may be lists or tuples.


def _are_alike(a: Any, b: Any) -> bool:
    if isinstance(a, list):
        return isinstance(b, list)
    return isinstance(a, tuple) and isinstance(b, tuple)


def _like(model: Any, new_list: list) -> Any:
    return new_list if isinstance(model, list) else _tuple_of(new_list)


def _equal(a: Any, b: Any) -> bool:
    if isinstance(a, int):
        return isinstance(b, int) and +a == +b
    if _same(a, b):
        return True
    if not _are_alike(a, b) or len(a) != len(b):
        return False
    for i in range(len(a)):
        if _at(a, i) != _at(b, i):
            return False
    return True


def _less(a: Any, b: Any, or_equal: bool) -> bool:
    if isinstance(a, int):
        return +a <= +b if or_equal else +a < +b
    if not _are_alike(a, b):
        raise TypeError("these values have no order")
    for x, y in zip(a, b):
        if x != y:
            return x < y
    return len(a) <= len(b) if or_equal else len(a) < len(b)


def _is_among(x: Any, items: Any) -> bool:
    for item in items:
        if item == x:
            return True
    return False


def _add(a: Any, b: Any) -> Any:
    if isinstance(a, int):
        return +a + +b
    if not _are_alike(a, b):
        raise TypeError("these values cannot be added")
    both = _copy(a, 0, len(a))
    _extend(both, b, 0, len(b))
    return _like(a, both)


def _add_in_place(a: Any, b: Any) -> Any:
    if not isinstance(a, list):
        return a + b
    list_extend(a, b)
    return a


def _multiply(a: Any, b: Any) -> Any:
    if not isinstance(a, int):
        return _repeated(a, +b)
    return +a * +b if isinstance(b, int) else _repeated(b, +a)


def _repeated(items: Any, times: int) -> Any:
    length = len(items)
    if length == 1:
        return _like(items, _filled(max(times, 0), _at(items, 0)))
    result = []
    if length > 0:
        for _ in range(times):
            _extend(result, items, 0, length)
    return _like(items, result)


def _multiply_in_place(a: Any, b: Any) -> Any:
    product = a * b
    if not isinstance(a, list):
        return product
    _shorten(a, 0)
    list_extend(a, product)
    return a


# Slices.


def _place(index: int | None, items: Any, default: int) -> int:
    """Where a slice with a positive step starts or stops."""
    if index is None:
        return default
    place = +index
    if place >= 0:
        return min(place, len(items))
    return max(len(items) + place, 0)


def _end_of_slice(index: int | None, items: Any, step: int, is_start: bool) -> int:
    """The same for any step. Going backwards, it may be -1."""
    if step == 0:
        raise ValueError("the step of a slice is 0")
    if step > 0:
        return _place(index, items, 0 if is_start else len(items))
    if index is None:
        return len(items) - 1 if is_start else -1
    return min(+index, len(items) - 1) if index >= 0 else max(len(items) + index, -1)


def _places(items: Any, start: Any, stop: Any, step: int) -> list:
    first = _end_of_slice(start, items, step, True)
    return list(range(first, _end_of_slice(stop, items, step, False), step))


def _slice(items: Any, start: Any, stop: Any, step: Any) -> Any:
    if step is None:
        return _like(items, _copy(items, _place(start, items, 0), _place(stop, items, len(items))))
    first = _end_of_slice(start, items, +step, True)
    end = _end_of_slice(stop, items, +step, False)
    return _like(items, [_at(items, i) for i in range(first, end, step)])


def _extend_by_slice(items: list, other: Any, start: Any, stop: Any) -> None:
    _extend(items, other, _place(start, other, 0), _place(stop, other, len(other)))


def _set_slice(items: Any, start: Any, stop: Any, step: Any, values: Any) -> None:
    _need_list(items)
    new = list(values)
    if step is not None and step != 1:
        places = _places(items, start, stop, +step)
        if len(places) != len(new):
            raise ValueError("the slice has another length")
        for place, value in zip(places, new):
            _put(items, place, value)
        return
    first = _place(start, items, 0)
    end = max(_place(stop, items, len(items)), first)
    if end - first == len(new):
        for i in range(len(new)):
            _put(items, first + i, _at(new, i))
        return
    _extend(new, items, end, len(items))
    _shorten(items, first)
    _extend(items, new, 0, len(new))


def _delete_slice(items: Any, start: Any, stop: Any, step: Any) -> None:
    _need_list(items)
    stride = 1 if step is None else +step
    first = _end_of_slice(start, items, stride, True)
    end = _end_of_slice(stop, items, stride, False)
    kept = max(first if stride > 0 else end, 0)
    for i in range(kept, len(items)):
        if i not in range(first, end, stride):
            _put(items, kept, _at(items, i))
            kept += 1
    _shorten(items, kept)


# Functions on lists, tuples and iterators.


def list(items: Any = _nothing, /) -> list:
    if isinstance(items, (list, tuple)):
        return _copy(items, 0, len(items))
    result = []
    if not _is_nothing(items):
        for item in items:
            _append(result, item)
    return result


def tuple(items: Any = _nothing, /) -> tuple:
    return _tuple_of(list(items))


def sum(items: Any, /, start: Any = 0) -> Any:
    total = start
    for item in items:
        total = total + item
    return total


def all(items: Any, /) -> bool:
    for item in items:
        if not item:
            return False
    return True


def any(items: Any, /) -> bool:
    for item in items:
        if item:
            return True
    return False


def _smaller(a: Any, b: Any) -> Any:
    return b if b < a else a


def _larger(a: Any, b: Any) -> Any:
    return b if b > a else a


def _extreme(items: Any, is_max: bool, /, *, key: Any = None, default: Any = _nothing) -> Any:
    best = _nothing
    best_key = _nothing
    for item in items:
        own_key = item if key is None else key(item)
        if _is_nothing(best_key) or (own_key > best_key if is_max else own_key < best_key):
            best = item
            best_key = own_key
    if not _is_nothing(best):
        return best
    if _is_nothing(default):
        raise ValueError("there is no item to choose from")
    return default


def sorted(items: Any, /, *, key: Any = None, reverse: bool = False) -> list:
    """A merge sort of the indices. Equal items keep their order, as in Python."""
    values = list(items)
    keys = values if key is None else [key(value) for value in values]
    count = len(values)
    order = list(range(count))
    if reverse:
        list_reverse(order)
    merged = _copy(order, 0, count)
    width = 1
    while width < count:
        for start in range(0, count, 2 * width):
            middle = min(start + width, count)
            end = min(middle + width, count)
            left = start
            right = middle
            for place in range(start, end):
                if left == middle or right < end and _at(keys, _at(order, right)) < _at(keys, _at(order, left)):
                    _put(merged, place, _at(order, right))
                    right += 1
                else:
                    _put(merged, place, _at(order, left))
                    left += 1
        order, merged = merged, order
        width = 2 * width
    if reverse:
        list_reverse(order)
    return [_at(values, index) for index in order]


# Methods. The receiver's kind has been tested.


def list_append(items: list, item: Any, /) -> None:
    _append(items, item)


def list_extend(items: list, more: Any, /) -> None:
    if isinstance(more, (list, tuple)):
        _extend(items, more, 0, len(more))
    else:
        for item in more:
            _append(items, item)


def list_pop(items: list, index: int = -1, /) -> Any:
    length = len(items)
    if length == 0:
        raise IndexError("the list is empty")
    item = _at(items, length - 1) if index == -1 else items[index]
    if index != -1:
        for place in range(_place(index, items, 0) + 1, length):
            _put(items, place - 1, _at(items, place))
    _shorten(items, length - 1)
    return item


def list_insert(items: list, index: int, item: Any, /) -> None:
    goal = _place(+index, items, 0)
    place = len(items)
    _append(items, item)
    while place > goal:
        _put(items, place, _at(items, place - 1))
        place -= 1
    _put(items, goal, item)


def list_remove(items: list, item: Any, /) -> None:
    list_pop(items, sequence_index(items, item))


def list_clear(items: list, /) -> None:
    _shorten(items, 0)


def list_copy(items: list, /) -> list:
    return _copy(items, 0, len(items))


def list_reverse(items: list, /) -> None:
    left = 0
    right = len(items)
    while left < right:
        right -= 1
        item = _at(items, left)
        _put(items, left, _at(items, right))
        _put(items, right, item)
        left += 1


def list_sort(items: list, /, *, key: Any = None, reverse: bool = False) -> None:
    values = _copy(items, 0, len(items))
    # As in CPython, a key finds the list empty.
    _shorten(items, 0)
    in_order = sorted(values, key=key, reverse=reverse)
    if items:
        raise ValueError("the list was changed while it was sorted")
    _extend(items, in_order, 0, len(in_order))


def sequence_index(items: Any, item: Any, start: Any = None, stop: Any = None, /) -> int:
    for place in range(_place(start, items, 0), _place(stop, items, len(items))):
        if _at(items, place) == item:
            return place
    raise ValueError("the item is not in the list")


def sequence_count(items: Any, item: Any, /) -> int:
    count = 0
    for own in items:
        if own == item:
            count += 1
    return count


# Heaps and sorted lists. A heap's items end up in the same places as with CPython's.


def _rise(heap: list, top: int, place: int, item: Any) -> None:
    while place > top:
        parent = (place - 1) // 2
        if not item < _at(heap, parent):
            break
        _put(heap, place, _at(heap, parent))
        place = parent
    _put(heap, place, item)


def _sink(heap: list, top: int, item: Any) -> None:
    """The gap at the top goes down to a leaf, and the item rises from there."""
    place = top
    while 2 * place + 1 < len(heap):
        child = 2 * place + 1
        if child + 1 < len(heap) and not _at(heap, child) < _at(heap, child + 1):
            child += 1
        _put(heap, place, _at(heap, child))
        place = child
    _rise(heap, top, place, item)


def heapq_heappush(heap: list, item: Any, /) -> None:
    _need_list(heap)
    place = len(heap)
    _append(heap, item)
    _rise(heap, 0, place, item)


def heapq_heappop(heap: list, /) -> Any:
    _need_list(heap)
    least = heap[0]
    last = list_pop(heap)
    if heap:
        _sink(heap, 0, last)
    return least


def heapq_heapify(heap: list, /) -> None:
    _need_list(heap)
    top = len(heap) // 2
    while top > 0:
        top -= 1
        _sink(heap, top, _at(heap, top))


def _bisect(items: Any, item: Any, low: int, high: int | None, is_right: bool) -> int:
    if low < 0:
        raise ValueError("the lower end is negative")
    start = +low
    end = len(items) if high is None or high == -1 else +high
    while start < end:
        middle = (start + end) // 2
        if (not item < items[middle]) if is_right else items[middle] < item:
            start = middle + 1
        else:
            end = middle
    return start


def bisect_bisect_left(a: Any, x: Any, lo: int = 0, hi: int | None = None) -> int:
    return _bisect(a, x, lo, hi, False)


def bisect_bisect_right(a: Any, x: Any, lo: int = 0, hi: int | None = None) -> int:
    return _bisect(a, x, lo, hi, True)


def bisect_bisect(a: Any, x: Any, lo: int = 0, hi: int | None = None) -> int:
    return _bisect(a, x, lo, hi, True)


def bisect_insort_left(a: list, x: Any, lo: int = 0, hi: int | None = None) -> None:
    a.insert(_bisect(a, x, lo, hi, False), x)


def bisect_insort(a: list, x: Any, lo: int = 0, hi: int | None = None) -> None:
    a.insert(_bisect(a, x, lo, hi, True), x)


def bisect_insort_right(a: list, x: Any, lo: int = 0, hi: int | None = None) -> None:
    bisect_insort(a, x, lo, hi)
