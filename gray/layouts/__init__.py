"""The parts that rows are made of.

A family gives its `Encoder` one part, or a list of them side by side. Each part reads whole
components of the graph, and together they cover it. From that alone the family has `encode`,
`decode`, typed moves and every fast path. `Digits` and `Selection` stand alone, with no graph.
"""

from gray.forests.binary_tree import BinaryTree
from gray.layouts.items import pool
from gray.layouts.parts import Bits, Digits, Line, Parents, Selection, Signed

__all__ = ["BinaryTree", "Bits", "Digits", "Line", "Parents", "Selection", "Signed", "pool"]

for _name in __all__:  # so that pickles name only what is public
    if isinstance(_public := globals()[_name], type):
        _public.__module__ = __name__
