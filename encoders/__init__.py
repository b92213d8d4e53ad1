"""The classical Gray codes, each as the elimination forests of one family of graphs.

>>> list(Bitstrings(2))
[(0, 0), (0, 1), (1, 1), (1, 0)]
"""

from encoders.binary_trees import BinaryTree, BinaryTrees
from encoders.bitstrings import Bitstrings
from encoders.partial_permutations import PartialPermutations
from encoders.permutations import Permutations
from encoders.signed_permutations import SignedPermutations

__all__ = [
    "BinaryTree",
    "BinaryTrees",
    "Bitstrings",
    "PartialPermutations",
    "Permutations",
    "SignedPermutations",
]

for _name in __all__:  # so that pickles name only what is public
    globals()[_name].__module__ = __name__
