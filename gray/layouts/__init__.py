"""The parts that rows are made of.

A family gives its `Encoder` one part, or a list of them side by side. Each part reads whole
components of the graph, and together they cover it. From that alone the family has `encode`,
`decode`, typed moves and every fast path.
"""

from gray.forests.binary_tree import BinaryTree
from gray.layouts.items import pool
from gray.layouts.parts import Bits, Line, Parents, Signed

__all__ = ["BinaryTree", "Bits", "Line", "Parents", "Signed", "pool"]

for _public in (BinaryTree, Bits, Line, Parents, Signed):  # pickles name only what is public
    _public.__module__ = __name__
