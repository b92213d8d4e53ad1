"""An exact travelling-salesman tour, with its length updated from each swap.

Swapping two neighbours in a tour replaces two of its legs, however many cities there are.
"""

from itertools import pairwise, permutations
from math import dist
from time import perf_counter

from encoders import Permutations

CITIES = [(0, 0), (91, 12), (35, 78), (64, 40), (8, 55), (77, 93), (49, 5), (20, 27), (98, 61)]
LEGS = [[round(dist(a, b)) for b in CITIES] for a in CITIES]


def by_updating(legs: list[list[int]]) -> tuple[int, list[int]]:
    stops = Permutations(len(legs) - 1)  # city 0 is home
    tour = [0, *stops[0], 0]
    length = sum(legs[a][b] for a, b in pairwise(tour))
    shortest, best_rank = length, 0
    for rank, swap in enumerate(stops.moves(), 1):
        i = swap.position
        a, b, c, d = tour[i : i + 4]
        length += legs[a][c] + legs[b][d] - legs[a][b] - legs[c][d]
        tour[i + 1], tour[i + 2] = c, b
        if length < shortest:
            shortest, best_rank = length, rank
    return shortest, [0, *stops[best_rank], 0]


def by_recomputing(legs: list[list[int]]) -> tuple[int, list[int]]:
    tours = ([0, *stops, 0] for stops in permutations(range(1, len(legs))))
    return min((sum(legs[a][b] for a, b in pairwise(tour)), tour) for tour in tours)


if __name__ == "__main__":
    for search in (by_updating, by_recomputing):
        start = perf_counter()
        length, tour = search(LEGS)
        print(f"{search.__name__:15}{tour} of length {length} in {perf_counter() - start:.3f} s")
