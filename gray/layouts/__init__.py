"""The parts that rows are made of, and the moves on them."""
