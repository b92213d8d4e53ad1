"""What itertools enumerates. A state is a tuple of tokens, and a step replaces or swaps."""
