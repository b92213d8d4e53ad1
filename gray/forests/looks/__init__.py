"""How one forest looks, in a terminal and in a notebook. `gray.drawing` builds on it."""
