#! title: Dijkstra's algorithm in Python
#! gen: weighted_neighbours(graph(n))
#! case: [[[1,7],[2,1]],[],[[1,2]],[]] -> [0,3,1,null]

from heapq import heappop, heappush


def dijkstra(graph: list[list[list[int]]], start: int = 0) -> list[int | None]:
    """The distances from start, or None. graph[v] lists the pairs of a neighbour and a length."""
    distances = [None] * len(graph)
    waiting = [(0, start)]
    while waiting:
        distance, vertex = heappop(waiting)
        if distances[vertex] is not None:
            continue
        distances[vertex] = distance
        for neighbour, length in graph[vertex]:
            if distances[neighbour] is None:
                heappush(waiting, (distance + length, neighbour))
    return distances
