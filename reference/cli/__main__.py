"""``python -m reference.cli`` is the `transversal` command."""

from reference.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
