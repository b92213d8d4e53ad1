"""The families. Each function takes a command's own arguments, and its docstring is the help.

An entry in `FAMILIES` makes it a command with the listing options, and one under `gray draw`.
"""

from collections.abc import Callable
from typing import Annotated, Any

from typer import Argument

from encoders import BinaryTrees, Bitstrings, PartialPermutations, Permutations, SignedPermutations
from gray import GrayCode
from gray.cli.listing import answer
from gray.cli.options import Cyclic, Options
from gray.cli.values import at_least

Size = Annotated[int, Argument(parser=at_least(0), metavar="N", help="The size of the objects.")]


def permutations(n: Size, cyclic: Cyclic = False) -> GrayCode[Any]:
    """Permutations of 1..N, by adjacent swaps.

    Example: gray permutations 13 --start 1000000 --limit 3
    """
    return Permutations(n, cyclic=cyclic)


def binary_trees(n: Size, cyclic: Cyclic = False) -> GrayCode[Any]:
    """Binary trees on N keys, by rotations.

    Example: gray binary-trees 4 --rank '(())()()'
    """
    return BinaryTrees(n, cyclic=cyclic)


def partial_permutations(n: Size, cyclic: Cyclic = False) -> GrayCode[Any]:
    """Arrangements of any number of 1..N.

    Example: gray partial-permutations 3 --moves
    """
    return PartialPermutations(n, cyclic=cyclic)


def bitstrings(n: Size, cyclic: Cyclic = False) -> GrayCode[Any]:
    """Strings of N bits, by single flips.

    Example: gray bitstrings 10 --shard 2/8
    """
    return Bitstrings(n, cyclic=cyclic)


def signed_permutations(n: Size, cyclic: Cyclic = False) -> GrayCode[Any]:
    """Permutations of 1..N with signs.

    Example: gray signed-permutations 20 --sample 5 --seed 1
    """
    return SignedPermutations(n, cyclic=cyclic)


FAMILIES: dict[str, Callable[..., GrayCode[Any]]] = {
    "permutations": permutations,
    "binary-trees": binary_trees,
    "partial-permutations": partial_permutations,
    "bitstrings": bitstrings,
    "signed-permutations": signed_permutations,
}


def list_code(code: GrayCode[Any], options: Options) -> None:
    options.check()
    answer(code, options)
