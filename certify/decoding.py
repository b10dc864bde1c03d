"""From a file's bytes to JSON values, with no number rounded and no key repeated."""

import json
import os
import re
from itertools import accumulate
from typing import Any, NoReturn

from certify import limits
from certify.verdict import Unreadable, quote

MAX_BYTES = 2**30
MAX_DEPTH = 32
MAX_DIGITS = 100_000

_ALWAYS_CONVERTED = 640  # int() takes this many digits however the interpreter is set up.
_FILE_NAME = re.compile(r'(?!true|false|null)[A-Za-z_./~][^{}\[\]"\n]*')
_DIGITS_TO_ZERO = bytes.maketrans(b"123456789", b"000000000")
_BRACKETS_TO_SIGNS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[{]}'))


class Literal:
    """A JSON number with a point or an exponent, kept as written until a field needs its value."""

    __slots__ = ("text",)

    def __init__(self, text: str) -> None:
        self.text = text


def decode(source: object) -> Any:
    """Parse JSON from a path, bytes or text. Anything else is taken to be decoded already."""
    text = text_of(source)
    if isinstance(source, str) and text == source and _FILE_NAME.fullmatch(text):
        raise Unreadable(f"{quote(text)} is not JSON. If it is a file's name, pass it as a pathlib.Path")
    value = source if text is None else parse(text)
    limits.count_as_read(value)
    return value


def text_of(source: object) -> str | None:
    """Return the text of a path, of bytes or of text, and None for a decoded value."""
    # No JSON ends in .json, so such a string can only be a file's name.
    if isinstance(source, os.PathLike) or (isinstance(source, str) and source.endswith(".json")):
        path = os.fsdecode(source)
        try:
            source = read_file(path)
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", error)
            raise Unreadable(f"cannot read {path!a:.300}: {cause}") from None
    if not isinstance(source, bytes | bytearray | str):
        return None
    if limits.past(len(source), MAX_BYTES):
        raise Unreadable(f"the file is larger than the limit of {MAX_BYTES} bytes, {limits.LIFTED_BY}")
    return (source if isinstance(source, str) else _text(source)).removeprefix("\ufeff")


def read_file(file: int | str) -> bytearray:
    """Read a file by its name or descriptor, stopping as soon as it is past the limit."""
    data = bytearray()
    with open(file, "rb", closefd=not isinstance(file, int)) as stream:
        while not limits.past(len(data), MAX_BYTES) and (chunk := stream.read(2**20)):
            data += chunk
    return data


def parse(text: str) -> Any:
    parse_int = _long_integer if _survey(text.encode(errors="replace")) else int
    try:
        return json.loads(
            text,
            object_pairs_hook=_object,
            parse_int=parse_int,
            parse_float=Literal,
            parse_constant=_constant,
        )
    except json.JSONDecodeError as error:
        raise Unreadable(f"line {error.lineno}, column {error.colno}: not JSON: {error.msg}") from None


def whole(digits: str) -> int:
    """Convert digits to an integer, past the interpreter's own limit on their number."""
    if len(digits) <= _ALWAYS_CONVERTED:
        return int(digits)
    half = len(digits) // 2
    high: int = whole(digits[:-half]) * 10**half
    return high - whole(digits[-half:]) if digits[0] == "-" else high + whole(digits[-half:])


def _text(data: bytes | bytearray) -> str:
    if data.startswith(b"\x1f\x8b"):
        raise Unreadable("the file is gzipped, and the checker reads only plain JSON")
    encoding = json.detect_encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise Unreadable(f"byte {error.start}: not {error.encoding.upper()} text") from None


def _survey(data: bytes) -> bool:
    """Refuse deep nesting before the parser recurses into it, and tell whether any integer may be long."""
    unescaped = data.replace(b"\\\\", b"").replace(b'\\"', b"") if b"\\" in data else data
    marks = unescaped.translate(_BRACKETS_TO_SIGNS, _NOT_STRUCTURE)
    outside_strings = b"".join(marks.replace(b'""', b"").split(b'"')[::2])
    turns = outside_strings.replace(b"\xff\x01", b"")  # To close and open again reaches no new depth.
    if max(accumulate(memoryview(turns).cast("b"), initial=0)) > MAX_DEPTH:
        raise Unreadable(f"lists and objects are nested deeper than the limit of {MAX_DEPTH}")
    return b"0" * _ALWAYS_CONVERTED in data.translate(_DIGITS_TO_ZERO)


def _long_integer(text: str) -> int:
    if limits.past(len(text.lstrip("-")), MAX_DIGITS):
        raise too_long(f"the number {quote(text)}")
    return whole(text)


def too_long(subject: str) -> Unreadable:
    return Unreadable(f"{subject} is longer than the limit of {MAX_DIGITS} digits, {limits.LIFTED_BY}")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        repeated = next(key for key, _ in pairs if result.pop(key, pairs) is pairs)
        raise Unreadable(f"an object repeats the key {quote(repeated)}")
    return result


def _constant(text: str) -> NoReturn:
    raise Unreadable(f"not JSON: {text} is not a number")
