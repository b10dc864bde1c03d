"""Formats that number their vertices and state how many there are."""
