#! title: Quicksort in Python, on its worst input
#! gen: sorted(n)
#! case: [5,3,8,1] -> [1,3,5,8]
# The pivot is the last item, so a sorted list takes quadratic time. Try --gen 'permutation(n)' too.


def quicksort(items: list[int], low: int = 0, high: int | None = None) -> None:
    """Sorts the items from low to high in place."""
    if high is None:
        high = len(items) - 1
    if low < high:
        middle = partition(items, low, high)
        quicksort(items, low, middle - 1)
        quicksort(items, middle + 1, high)


def partition(items: list[int], low: int, high: int) -> int:
    """Moves the pivot behind all items that are not larger, and returns its place."""
    pivot = items[high]
    border = low
    for place in range(low, high):
        if items[place] <= pivot:
            items[border], items[place] = items[place], items[border]
            border += 1
    items[border], items[high] = items[high], items[border]
    return border
