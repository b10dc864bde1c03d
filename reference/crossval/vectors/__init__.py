"""The conformance suite. docs/conformance.md describes its files."""
