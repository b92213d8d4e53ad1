"""Peeling a chordal block vertex by vertex, in polynomial time if its cliques are small.

A factor here may depend on the times of all the vertices of its clique. It is one polynomial in
those times for each order in which they can go. The vertices are coloured so that neighbours
differ, and the time of a vertex is the variable of its colour. So the factors that meet at a
vertex can be multiplied as they are.

The block is numbered by a perfect elimination order (PEO), and all but vertex 0 is peeled.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import count, permutations
from math import comb, factorial, prod
from operator import add
from typing import Any, TypeAlias

from gray.counting.polynomials import Polynomial, from_flint, to_flint
from gray.errors import BudgetError
from gray.graphs.numbered import NumberedGraph, mask_of, members

_ByOrder: TypeAlias = dict[tuple[int, ...], Any]  # an `fmpq_mpoly` for each order of a clique

LARGEST_CLIQUE = 6  # a larger one has so many orders that the tube recursion reaches further

_COPIES = 3  # the size of a product, times this, covers FLINT's work on it and its integrals
_TERMS_A_CALL = 30  # a call of FLINT costs about as much as so many terms


def most_terms(block: NumberedGraph, degrees: Mapping[int, int]) -> int:
    """The work of `peel_chordal` at worst, if the cliques start with factors of these degrees.

    A polynomial of degree d in k variables has at most comb(d + k, k) terms, and a product at most
    one for each choice of a term from every factor.
    """
    waiting = defaultdict(list)  # at each vertex: the clique, degree and terms of its factors
    for clique, degree in degrees.items():
        waiting[clique.bit_length() - 1].append((clique, degree, degree + 1))
    work = 0
    for v in range(len(block) - 1, 0, -1):
        size = len(block.earlier[v])
        degree = 1 + sum(degree for _, degree, _ in waiting[v])
        variables = len({u for clique, _, _ in waiting[v] for u in members(clique)})
        product = prod(terms for _, _, terms in waiting[v])
        integrand = min(comb(degree + variables, variables), product)
        result = min(comb(degree + size, size), integrand * degree)
        work += factorial(size + 1) * (integrand + result + _TERMS_A_CALL)
        waiting[block.latest[v]].append((mask_of(block.earlier[v]), degree, result))
    return work


def peel_chordal(block: NumberedGraph, flat: Mapping[int, Polynomial], memory: int) -> Polynomial:
    """The factor that the block leaves on vertex 0. `flat` has those on its other cliques."""
    from flint import fmpq_mpoly_ctx, fmpq_poly

    colours: list[int] = []
    for earlier in block.earlier:
        taken = {colours[u] for u in earlier}
        colours.append(next(colour for colour in count() if colour not in taken))
    ring = fmpq_mpoly_ctx.get(("t", max(colours) + 1))

    # Each factor waits at the vertex of its clique that is peeled first.
    waiting: dict[int, list[_ByOrder]] = defaultdict(list)
    used = 0
    for clique, factor in flat.items():
        vertices = list(members(clique))
        if_last = {v: _in_variable(ring, colours[v], factor) for v in vertices}
        by_order = {order: if_last[order[-1]] for order in permutations(vertices)}
        waiting[vertices[-1]].append(by_order)

    held = [0] * len(block)  # the bytes of the factors that this method has left at each vertex
    for v in range(len(block) - 1, 0, -1):
        factors, left = waiting.pop(v, []), {}
        for order in permutations(block.earlier[v]):
            left[order] = f = _integrate_out(ring, colours, v, order, factors, memory - used)
            size = _bytes(len(f), int(f.total_degree()))
            held[block.latest[v]] += size
            used += size
            if used > memory:
                raise BudgetError(memory)
        used -= held[v]
        waiting[block.latest[v]].append(left)

    result = _product([factor[0,] for factor in waiting[0]], ring, memory - used)
    coefficients = [0] * (int(result.total_degree()) + 1)
    for powers, coefficient in result.terms():
        coefficients[powers[0]] = coefficient
    return from_flint(fmpq_poly(coefficients))


def _integrate_out(
    ring: Any,
    colours: Sequence[int],
    v: int,
    order: tuple[int, ...],
    factors: list[_ByOrder],
    memory: int,
) -> Any:
    """The sum, over the places of v among its neighbours in this order, of an integral.

    Before the last neighbour, the time of v runs from that of one neighbour (or 0) to that of the
    next. So each neighbour's time is the upper limit of one integral, and the lower limit of the
    following one. After the last neighbour, v waits.
    """
    own, variables = colours[v], list(ring.gens())

    def integrand(place: int) -> Any:
        with_v = (*order[:place], v, *order[place:])
        return _product([_in_order(factor, with_v) for factor in factors], ring, memory)

    total, before = ring.constant(0), integrand(0).integral(own)
    for place, neighbour in enumerate(order, 1):
        if place < len(order):
            after = integrand(place).integral(own)
        else:
            after = -_after_wait(integrand(place), own)
        variables[own] = ring.gen(colours[neighbour])
        total += (before - after).compose(*variables)
        before = after
    return total


def _product(polynomials: list[Any], ring: Any, memory: int) -> Any:
    """FLINT can be neither stopped nor limited within a product, so its size is checked first."""
    product, *others = sorted(polynomials, key=len) or [ring.constant(1)]
    for f in others:
        degree = int(product.total_degree() + f.total_degree())
        if _COPIES * _bytes(len(product) * len(f), degree) > memory:
            # Most pairs of terms coincide, so bound the terms by the degree in each variable too.
            each = [int(d) for d in map(add, product.degrees(), f.degrees()) if d]
            terms = min(comb(degree + len(each), degree), prod(d + 1 for d in each))
            if _COPIES * _bytes(terms, degree) > memory:
                raise BudgetError(memory)
        product = product * f
    return product


def _in_order(factor: _ByOrder, order: tuple[int, ...]) -> Any:
    """The polynomial of a factor, when a clique that holds its own goes in this order."""
    clique = next(iter(factor))
    return factor[tuple(v for v in order if v in clique)]


def _after_wait(f: Any, variable: int) -> Any:
    """The mean over an exponential wait in one variable: the sum of all the derivatives in it."""
    total = f
    while f := f.derivative(variable):
        total = total + f
    return total


def _in_variable(ring: Any, variable: int, f: Polynomial) -> Any:
    before, after = (0,) * variable, (0,) * (ring.nvars() - variable - 1)
    return ring.from_dict({(*before, d, *after): c for d, c in enumerate(to_flint(f).coeffs())})


def _bytes(terms: int, degree: int) -> int:
    """A coefficient has about as many digits as the factorial of the degree."""
    return terms * (64 + degree * degree.bit_length() // 8)
