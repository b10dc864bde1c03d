"""Formats with nested records, whose vertices can have attributes."""
