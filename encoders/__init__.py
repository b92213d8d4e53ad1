"""The classical Gray codes, as the elimination forests of graphs, and all that itertools lists.

>>> list(Bitstrings(2))
[(0, 0), (0, 1), (1, 1), (1, 0)]
"""

from encoders.binary_trees import BinaryTree, BinaryTrees
from encoders.bitstrings import Bitstrings
from encoders.combinations import Combinations, CombinationsWithReplacement
from encoders.partial_permutations import PartialPermutations
from encoders.permutations import Permutations
from encoders.products import Product
from encoders.signed_permutations import SignedPermutations
from gray.public_names import pickle_by_public_names

__all__ = [
    "BinaryTree",
    "BinaryTrees",
    "Bitstrings",
    "Combinations",
    "CombinationsWithReplacement",
    "PartialPermutations",
    "Permutations",
    "Product",
    "SignedPermutations",
]

pickle_by_public_names(__name__)
