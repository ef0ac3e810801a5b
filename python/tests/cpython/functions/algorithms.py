"""Textbook algorithms in the usual styles. `record.py` makes arguments from the hints."""


def binary_search(a: list[int], x: int):
    low, high = 0, len(a) - 1
    while low <= high:
        middle = (low + high) // 2
        if a[middle] == x:
            return middle
        elif a[middle] < x:
            low = middle + 1
        else:
            high = middle - 1
    return -1


def bubble_sort(a: list[int]):
    n = len(a)
    for i in range(n):
        for j in range(n - i - 1):
            if a[j] > a[j + 1]:
                a[j], a[j + 1] = a[j + 1], a[j]


def insertion_sort(a: list[int]):
    for i in range(1, len(a)):
        key = a[i]
        j = i - 1
        while j >= 0 and a[j] > key:
            a[j + 1] = a[j]
            j -= 1
        a[j + 1] = key
    return a


def counting_sort(a: list[int]):
    counts = [0] * (max(a) + 1)
    for x in a:
        counts[x] += 1
    return [x for x, count in enumerate(counts) for _ in range(count)]


def quick_sort(a: list[int]):
    if not a:
        return []
    pivot, *rest = a
    return [*quick_sort([x for x in rest if x < pivot]), pivot] + quick_sort([x for x in rest if x >= pivot])


def sieve(n: int):
    is_prime = [False, False] + [True] * (n - 1)
    p = 2
    while p * p <= n:
        if is_prime[p]:
            is_prime[p * p :: p] = [False] * len(range(p * p, n + 1, p))
        p += 1
    return [p for p in range(n + 1) if is_prime[p]]


def large_extended_gcd(a: int, b: int):
    if b == 0:
        return a, 1, 0
    g, x, y = large_extended_gcd(b, a % b)
    return g, y, x - a // b * y


def large_karatsuba(x: int, y: int):
    if abs(x) < 16 or abs(y) < 16:
        return x * y
    half = max(x.bit_length(), y.bit_length()) // 2
    a, b = divmod(x, 1 << half)
    c, d = y >> half, y & ((1 << half) - 1)
    high, low = large_karatsuba(a, c), large_karatsuba(b, d)
    return (high << 2 * half) + (large_karatsuba(a + b, c + d) - high - low << half) + low


def ackermann(m: int, n: int):
    if m <= 0:
        return n + 1
    return ackermann(m - 1, 1) if n <= 0 else ackermann(m - 1, ackermann(m, n - 1))


def knapsack(weights: list[int], values: list[int], room: int):
    best = [0] * (room + 1)
    for weight, value in zip(weights, values):
        for left in range(room, weight - 1, -1):
            best[left] = max(best[left], best[left - weight] + value)
    return best[-1]


def coin_change(coins: list[int], amount: int):
    memo = [None] * (amount + 1)

    def fewest(left):
        if left == 0:
            return 0
        if memo[left] is None:
            memo[left] = 1 + min((fewest(left - coin) for coin in coins if 0 < coin <= left), default=99)
        return memo[left]

    return fewest(amount)


def permutations(a: list[int]):
    found = []

    def extend(start):
        if start == min(len(a), 4):
            found.append(a[:])
        for i in range(start, min(len(a), 4)):
            a[start], a[i] = a[i], a[start]
            extend(start + 1)
            a[start], a[i] = a[i], a[start]

    extend(0)
    return found


def queens(n: int):
    def is_safe(columns, column):
        return all(c != column and abs(c - column) != len(columns) - r for r, c in enumerate(columns))

    def count(columns):
        if len(columns) == n:
            return 1
        return sum(count(columns + (c,)) for c in range(n) if is_safe(columns, c))

    return count(())


def components(n: int, ends: list[int]):
    parent = list(range(n))

    def find(x):
        if parent[x] != x:
            parent[x] = find(parent[x])
        return parent[x]

    for u, v in zip(ends[::2], ends[1::2]):
        parent[find(u % n)] = find(v % n)
    return sum(find(v) == v for v in range(n))


def depth_first(graph: list[list[int]]):
    order, seen, time = [], [False] * len(graph), 0

    def visit(u):
        nonlocal time
        seen[u] = True
        for v in graph[u]:
            if not seen[v % len(graph)]:
                visit(v % len(graph))
        time += 1
        order.append((u, time))

    for u in range(len(graph)):
        if not seen[u]:
            visit(u)
    return order[::-1]


def matrix_power(entries: list[int], n: int):
    def times(a, b):
        return [[sum(a[i][k] * b[k][j] for k in range(2)) for j in range(2)] for i in range(2)]

    result, base = [[1, 0], [0, 1]], [entries[:2], entries[2:4]]
    while n > 0:
        if n & 1:
            result = times(result, base)
        base = times(base, base)
        n >>= 1
    return result


def search_tree(keys: list[int]):
    def insert(node, key):
        if node is None:
            return [None, key, None]
        side = 0 if key < node[1] else 2
        node[side] = insert(node[side], key)
        return node

    def in_order(node):
        return in_order(node[0]) + [node[1]] + in_order(node[2]) if node else []

    root = None
    for key in keys:
        root = insert(root, key)
    return root, in_order(root)
