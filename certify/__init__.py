"""The independent checker: does a certificate establish its claim about an instance?

It uses the standard library alone, and does no search. docs/certificate-format.md specifies what it reads.
"""

from certify.checker import check
from certify.rules import RULES
from certify.verdict import Unreadable, Verdict

__all__ = ["RULES", "Unreadable", "Verdict", "check"]
