"""Names that differ in ways that a person cannot see, or easily overlooks."""

from collections.abc import Iterable
from unicodedata import category, normalize

from reference.core.exact import quote


def outline(name: str) -> str:
    """Return what look-alikes share: no case, spaces or invisible characters, and one encoding of accents."""
    if not name.isascii():
        name = "".join(c for c in normalize("NFKC", name) if category(c) != "Cf")
    return "".join(name.casefold().split())


def lookalike(missing: object, present: Iterable[object]) -> str:
    r"""Return the end of a message about a missing name: it points to a look-alike, or is empty.

    >>> print("no vertex 'Ann Lee'" + lookalike("Ann Lee", ["Bo", "Ann\xa0Lee"]))
    no vertex 'Ann Lee' (there is 'Ann\xa0Lee', which differs in its spaces)
    >>> lookalike("Cy", ["Ann", "Bo"])
    ''
    """
    wanted = outline(_text(missing))
    for other in present:
        if outline(_text(other)) == wanted:
            return f" (there is {quote(other)}, which {_difference(missing, other)})"
    return ""


def _text(name: object) -> str:
    return quote(name) if type(name) is int else str(name)  # `str` refuses a very long integer


def _difference(missing: object, other: object) -> str:
    a, b = _text(missing), _text(other)
    if not isinstance(missing, str) or not isinstance(other, str):
        return f"is of type {type(other).__name__}, not {type(missing).__name__}"
    if "".join(a.split()) == "".join(b.split()):
        return "differs in its spaces"
    if a.casefold() == b.casefold():
        return "differs in letter case"
    how = "encodes an accent in another way" if normalize("NFC", a) == normalize("NFC", b) else "looks alike"
    return f"{how}: {b[:40]!a}, not {a[:40]!a}"
