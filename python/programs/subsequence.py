#! title: Longest common subsequence in Python
#! gen: list(n, 4)
#! gen: list(n, 4)
#! case: [1,2,3,2,4] [2,4,3,2] -> 3


def subsequence(a: list[int], b: list[int]) -> int:
    """The length of a longest common subsequence. longest[i][j] is that of a[:i] and b[:j]."""
    longest = [[0] * (len(b) + 1) for _ in range(len(a) + 1)]
    for i, x in enumerate(a):
        for j, y in enumerate(b):
            if x == y:
                longest[i + 1][j + 1] = longest[i][j] + 1
            else:
                longest[i + 1][j + 1] = max(longest[i][j + 1], longest[i + 1][j])
    return longest[-1][-1]
