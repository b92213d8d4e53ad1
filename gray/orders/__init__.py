"""Orders: which states a code has, and in which sequence."""
