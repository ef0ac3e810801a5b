#! title: Merge sort in Python
#! gen: permutation(n)
#! case: [5,3,8,1] -> [1,3,5,8]


def mergesort(items: list[int]) -> list[int]:
    """Sorts both halves, and merges them into a new list."""
    if len(items) <= 1:
        return items
    middle = len(items) // 2
    left = mergesort(items[:middle])
    right = mergesort(items[middle:])
    merged = []
    i = j = 0
    while i < len(left) and j < len(right):
        if left[i] <= right[j]:
            merged.append(left[i])
            i += 1
        else:
            merged.append(right[j])
            j += 1
    merged.extend(left[i:])
    merged.extend(right[j:])
    return merged
