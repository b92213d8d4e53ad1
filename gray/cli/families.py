"""The commands of the five families."""

from collections.abc import Callable
from typing import Annotated, Any, NamedTuple

from encoders import BinaryTrees, Bitstrings, PartialPermutations, Permutations, SignedPermutations
from gray import Encoder
from gray.cli.listing import answer
from gray.cli.options import Options
from gray.cli.parameters import Command, Parameter, whole_number


class Family(NamedTuple):
    code: Callable[[int], Encoder[Any]]
    summary: str
    example: str


FAMILIES = {
    "permutations": Family(
        Permutations, "Permutations of 1..N, by adjacent swaps.", "13 --start 1000000 --limit 3"
    ),
    "binary-trees": Family(
        BinaryTrees, "Binary trees on N keys, by rotations.", "4 --rank '(())()()'"
    ),
    "partial-permutations": Family(
        PartialPermutations, "Arrangements of any number of 1..N.", "3 --moves"
    ),
    "bitstrings": Family(Bitstrings, "Strings of N bits, by single flips.", "10 --shard 2/8"),
    "signed-permutations": Family(
        SignedPermutations, "Permutations of 1..N with signs.", "20 --sample 5 --seed 1"
    ),
}


Size = Annotated[int, Parameter("The size of the objects.", "N", whole_number(), positional=True)]


def command_for(name: str) -> Command:
    family = FAMILIES[name]

    def command(n: Size, options: Options) -> None:
        options.check()
        answer(family.code(n), options)

    command.__doc__ = (
        f"{family.summary}\n\n\b\nExamples:\n  gray {name} 3\n  gray {name} {family.example}"
    )
    return command
