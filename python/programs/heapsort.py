#! title: Heapsort in Python
#! gen: permutation(n)
#! case: [5,3,8,1] -> [1,3,5,8]


def heapsort(items: list[int]) -> None:
    """Sorts in place: makes a heap, and moves its largest item to the end again and again."""
    for root in range(len(items) // 2 - 1, -1, -1):
        sink(items, root, len(items))
    for end in range(len(items) - 1, 0, -1):
        items[0], items[end] = items[end], items[0]
        sink(items, 0, end)


def sink(heap: list[int], root: int, end: int) -> None:
    """Lets the item at root sink until no child before end is larger."""
    while 2 * root + 1 < end:
        child = 2 * root + 1
        if child + 1 < end and heap[child] < heap[child + 1]:
            child += 1
        if heap[root] >= heap[child]:
            return
        heap[root], heap[child] = heap[child], heap[root]
        root = child
