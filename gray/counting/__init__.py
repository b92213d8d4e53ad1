"""What needs no listing: the number of forests, uniform samples and the treedepth."""
