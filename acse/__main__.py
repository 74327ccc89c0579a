"""`python -m acse` is the `acse` command."""

import sys

from acse.cli import main

if __name__ == "__main__":
    sys.exit(main())
