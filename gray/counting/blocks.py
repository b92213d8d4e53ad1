"""The tube recursion on a block whose cliques carry factors, with FLINT's polynomials.

Each factor is scaled to have integer coefficients, which a sum, a product and a wait all keep.
Every factor is due exactly once in a tree, so one division at the end undoes the scaling.
"""

from collections import defaultdict
from collections.abc import Mapping
from math import prod
from typing import Any

from gray.counting.polynomials import Polynomial, from_flint, to_flint
from gray.counting.tubes import LEAST_BYTES_A_TUBE, Factors, RootRules, kinds_of, tube_table
from gray.errors import BudgetError
from gray.graphs.numbered import NumberedGraph


def count_core(core: NumberedGraph, flat: Mapping[int, Polynomial], memory: int) -> int:
    """The trees of the graph that peeling has reduced to this core and these factors."""
    whole = (1 << len(core)) - 1
    if not flat:
        return int(tube_table(RootRules.of(core)).count(whole, memory))
    factors, scale = _scaled(len(core), flat)
    rules = RootRules.of(core, kinds=kinds_of(len(core), flat))
    at_time_zero = tube_table(rules, factors).count(whole, memory)[0]
    return int(at_time_zero) // scale


def peel_hanging(block: NumberedGraph, flat: Mapping[int, Polynomial], memory: int) -> Polynomial:
    """The factor that a block leaves on its cut vertex, which is vertex 0.

    The tubes that hold the cut vertex are followed from the whole block downwards. For each,
    `arriving` is the weight with which a root above it leaves that tube at time t. Its integral is
    the weight of being in that tube at time t, when the next root can go. All else that a root
    leaves is counted by the ordinary recursion.
    """
    from flint import fmpq_poly

    whole, size = (1 << len(block)) - 1, len(block)
    factors, scale = _scaled(size, flat)
    rules = RootRules.of(block, kinds=kinds_of(size, flat, apart=0))
    table, left = tube_table(rules, factors), fmpq_poly()
    arriving: list[dict[int, Any]] = [defaultdict(fmpq_poly) for _ in range(size + 1)]  # by size
    arriving[size][whole] = fmpq_poly()
    used = 0  # by the tubes that hold the cut vertex, as if all of them were kept
    while arriving:
        for tube, weight in arriving.pop().items():
            present = weight.integral() + int(tube == whole)
            used += LEAST_BYTES_A_TUBE + _bytes_of(present.numer())
            if used + table.used > memory:
                raise BudgetError(memory)
            for root in rules.roots(tube):
                term, with_cut = rules.twins_so_far[root] * factors.due(tube, root), 0
                for part in rules.parts(tube, root):
                    if part & 1:
                        with_cut = part
                    else:
                        term *= table.count(part, memory - used)
                if with_cut:
                    arriving[with_cut.bit_count()][with_cut] += present * term
                else:
                    left += present * term
    return from_flint(left / scale)


def _scaled(size: int, flat: Mapping[int, Polynomial]) -> tuple[Factors, int]:
    """The factors with their denominators cleared, and the product of those denominators."""
    from flint import fmpz_poly

    def after_wait(f: Any) -> Any:
        """The sum g of all derivatives of f is f + g', which gives it from the top down."""
        coefficients = f.coeffs()
        for power in range(len(coefficients) - 1, 0, -1):
            coefficients[power - 1] += coefficients[power] * power
        return fmpz_poly(coefficients)

    rational = {clique: to_flint(f) for clique, f in flat.items()}
    integral = {clique: f.numer() for clique, f in rational.items()}
    scale = prod(int(f.denom()) for f in rational.values())
    return Factors(size, integral, after_wait, _bytes_of), scale


def _bytes_of(f: Any) -> int:
    """FLINT keeps a coefficient of up to 62 bits in a word, and a longer one in a block apart."""
    bits = int(f.height_bits())
    return 64 + len(f) * (8 if bits <= 62 else 48 + bits // 8)
