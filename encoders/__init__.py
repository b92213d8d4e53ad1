"""The families: the classical Gray codes, all that itertools lists, and what it leaves to filters.

>>> list(Bitstrings(2))
[(0, 0), (0, 1), (1, 1), (1, 0)]
"""

from encoders.binary_trees import BinaryTree, BinaryTrees
from encoders.bitstrings import Bitstrings
from encoders.combinations import Combinations, CombinationsWithReplacement
from encoders.compositions import Compositions
from encoders.distinct_permutations import DistinctPermutations
from encoders.partial_permutations import PartialPermutations
from encoders.permutations import Permutations
from encoders.products import Product
from encoders.set_partitions import SetPartitions
from encoders.signed_permutations import SignedPermutations
from encoders.subsets import Subsets
from gray.public_names import pickle_by_public_names

__all__ = [
    "BinaryTree",
    "BinaryTrees",
    "Bitstrings",
    "Combinations",
    "CombinationsWithReplacement",
    "Compositions",
    "DistinctPermutations",
    "PartialPermutations",
    "Permutations",
    "Product",
    "SetPartitions",
    "SignedPermutations",
    "Subsets",
]

pickle_by_public_names(__name__)
