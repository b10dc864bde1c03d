"""The process that calls a Python solver: ``python -P worker.py TARGET SEARCH_PATH``.

It imports the standard library alone, so that the solver may load any library and use any module name.
It writes one line when the solver is loaded, and then one for each line of request. A reply is a
word, a space and a text: ``ready``, ``answer SECONDS JSON``, ``unreadable WHY`` or ``raised WHAT``.
"""

import json
import os
import sys
import time
import traceback
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import module_from_spec, spec_from_file_location
from typing import Any


def respond(solver: Callable[[Any], object], request: bytes) -> tuple[bytes, str]:
    """Call a solver, and return the reply with any traceback."""
    decoded = json.loads(request)
    start = time.perf_counter()
    try:
        answer = solver(decoded)
    except (Exception, SystemExit) as error:
        below = error.__traceback__ and error.__traceback__.tb_next
        return _line("raised", _describe(error)), "".join(traceback.format_exception(None, error, below))
    seconds = time.perf_counter() - start
    try:
        return _line("answer", f"{seconds} {json.dumps(_plain(answer))}"), ""
    except (TypeError, ValueError, RecursionError) as error:
        return _line("unreadable", f"the answer cannot be written as JSON: {error}"), ""


def _line(word: str, text: str) -> bytes:
    return f"{word} {text}".replace("\n", " ").encode(errors="backslashreplace") + b"\n"


def _describe(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}"[:300].removesuffix(": ")


def _plain(value: Any) -> Any:
    """Turn fractions, sets, tuples and NumPy's values into JSON values, losing nothing."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {_plain(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | set | frozenset):
        return list(map(_plain, value))
    return str(value) if isinstance(value, Fraction | Decimal) else value


def _import(module: str, search_path: list[str]) -> object:
    """Import the user's module or file, even if a standard module has its name."""
    if module.endswith(".py"):
        os.stat(module)
        folder, top = os.path.split(os.path.abspath(module.removesuffix(".py")))
        search_path, below, spec = [folder, *search_path], "", spec_from_file_location(top, module)
    else:
        top, _, below = module.partition(".")
        spec = PathFinder.find_spec(top, search_path[:1])
    if spec is None or spec.origin is None:
        sys.path[:0] = search_path
        return import_module(module)

    # Under a standard name it would be taken for that module by all others, itself included.
    standard = top in sys.stdlib_module_names or top in sys.modules
    sys.path[:] = sys.path + search_path if standard else search_path + sys.path
    name = f"_solver_{top}" if standard else top
    spec = spec_from_file_location(name, os.path.abspath(spec.origin))
    if spec is None or spec.loader is None:
        raise ImportError(f"{module} is not a Python module")
    sys.modules[name] = loaded = module_from_spec(spec)
    spec.loader.exec_module(loaded)
    return import_module(f"{name}.{below}") if below else loaded


def _load(target: str, search_path: list[str]) -> Callable[[Any], object]:
    module, _, name = target.rpartition(":")
    solver: Any = _import(module, search_path)
    for part in name.split("."):
        solver = getattr(solver, part)
    if not callable(solver):
        raise TypeError(f"{name} is not a function")
    return solver  # type: ignore[no-any-return]


def _serve(target: str, search_path: str) -> None:
    # The solver gets an empty input, and what it prints joins standard error.
    with open(os.dup(0), "rb") as requests, open(os.dup(1), "wb") as replies:
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        sys.set_int_max_str_digits(0)
        sys.argv[1:] = []

        def send(reply: bytes) -> None:
            replies.write(reply)
            replies.flush()

        try:
            solver = _load(target, json.loads(search_path))
        except (Exception, SystemExit) as error:
            send(_line("raised", _describe(error)))
            return
        send(_line("ready", ""))
        for request in requests:
            reply, trace = respond(solver, request)
            print(trace, end="", file=sys.stderr, flush=True)
            send(reply)


if __name__ == "__main__":
    _serve(*sys.argv[1:])
