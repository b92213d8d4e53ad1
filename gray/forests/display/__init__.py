"""One forest as it is drawn in a terminal and in a notebook. `gray.drawing` builds on it."""
