"""Coverage-guided fuzzing of the checker: `python -m tests.fuzz.checker [libFuzzer flags]`.

An input chooses a stored pair and changes it, either as JSON values, so as to get past the parser, or as
bytes. The checker must answer with one line of ASCII, or refuse. Anything else is a crash.
"""

import json
import sys
from contextlib import suppress

import atheris

with atheris.instrument_imports(include=["certify"]):
    import certify
    import certify.following
    from certify.checker import first_faulty_step

from certify.steps import OPTIONAL, REQUIRED
from reference.crossval.vectors.checker import stored
from reference.crossval.vectors.edits import edited

PAIRS = [{part: entry[part] for part in ("instance", "certificate")} for entry in stored("verified")]
STEPS = [step for pair in PAIRS for step in pair["certificate"].get("steps", ())]
KEYS = sorted({key for table in (REQUIRED, OPTIONAL) for keys in table.values() for key in keys})
KEYS += ["format", "task", "parameters", "partial", "avoid", "include", "cover", "refutation", "a", "b"]
VALUES = [
    None,
    True,
    False,
    [],
    {},
    "",
    0,
    1,
    -1,
    2,
    0.5,
    "1/2",
    "1/3",
    "1e999",
    "-1e-999",
    10**200,
    *"abcdef",
]


def place(data, value):
    """Walk down from the pair to some value, and return the path and the value."""
    path = []
    while isinstance(value, dict | list) and value and (len(path) < 2 or data.ConsumeIntInRange(0, 7)):
        keys = list(value) if isinstance(value, dict) else range(len(value))
        path.append(keys[data.ConsumeIntInRange(0, len(keys) - 1)])
        value = value[path[-1]]
    return path, value


def some_value(data, pair):
    match data.ConsumeIntInRange(0, 5):
        case 0:
            return data.ConsumeIntInRange(-3, 40)
        case 1:
            return data.ConsumeUnicode(8)
        case 2:
            return place(data, pair)[1]
        case 3:
            return place(data, data.PickValueInList(PAIRS))[1]
        case 4:
            return data.PickValueInList(STEPS)
    return data.PickValueInList(VALUES)


def changed(data, pair):
    path, old = place(data, pair)
    action = data.PickValueInList(["set", "insert", "remove"])
    if action == "insert" and isinstance(old, dict):
        action, path = "set", [*path, data.PickValueInList(KEYS)]
    elif (action == "insert" and not isinstance(path[-1], int)) or len(path) == 1:
        action = "set"
    return edited(pair, [[action, path, some_value(data, pair)]])


def spliced(data, text):
    start = data.ConsumeIntInRange(0, len(text))
    return (
        text[:start]
        + data.ConsumeBytes(data.ConsumeIntInRange(0, 8))
        + text[start + data.ConsumeUInt(1) % 8 :]
    )


def try_one(raw):
    data = atheris.FuzzedDataProvider(raw)
    pair, mode = data.PickValueInList(PAIRS), data.ConsumeIntInRange(0, 7)
    for _ in range(data.ConsumeIntInRange(0, 4)):
        pair = changed(data, pair)
    files = {part: json.dumps(value).encode() for part, value in pair.items()}
    if mode < 2:
        part = ("instance", "certificate")[mode]
        files[part] = spliced(data, files[part])
    elif mode == 2:
        files["transversal"] = data.ConsumeBytes(40)
    with suppress(certify.Unreadable):
        line = str(first_faulty_step(**files) if mode == 3 else certify.check(**files))
        assert line.isascii(), line
        assert line.isprintable(), line


if __name__ == "__main__":
    atheris.Setup([sys.argv[0], "-timeout=30", "-len_control=0", "-max_len=128", *sys.argv[1:]], try_one)
    atheris.Fuzz()
