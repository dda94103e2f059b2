"""`python -m lpviz`."""

import sys

from lpviz.cli import main

if __name__ == "__main__":
    sys.exit(main())
