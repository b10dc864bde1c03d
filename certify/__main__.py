"""``python -m certify INSTANCE CERT``."""

import sys

from certify.cli import main

if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
