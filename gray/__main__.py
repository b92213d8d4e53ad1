"""`python -m gray` is the command `gray`."""

from gray.cli import main

main()
