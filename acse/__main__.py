"""`python -m acse` is the `acse` command."""

import os
import sys

from acse.cli import main

if __name__ == "__main__":
    # `-m` puts the current folder first, where an extension called random.py would hide Python's.
    if sys.path[0] == os.getcwd():
        sys.path.append(sys.path.pop(0))
    sys.exit(main())
