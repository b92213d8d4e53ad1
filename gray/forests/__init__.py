"""Forests and binary trees as values, the parent arrays inside them, and their text."""
