"""`python -m nx_mwvc` is the command `nx-mwvc`."""

import sys

from ._cli import main

if __name__ == "__main__":
    sys.exit(main())
