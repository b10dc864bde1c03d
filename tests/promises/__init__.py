"""The two promises: programs written against a release keep working, and what it stored still opens.

`make promises` runs these. They take each release from the git history.
"""
