"""The checker's command."""

import argparse
import sys
from collections.abc import Sequence

from certify import Unreadable, check
from certify.decoding import MAX_BYTES
from certify.request import TASKS

_EPILOG = """\
example:
  %(prog)s instance.json certificate.json --task weighted

exit status: 0 verified, 1 rejected, 2 unreadable input or wrong usage, 4 a fault of the checker"""


def main(argv: Sequence[str] | None = None, prog: str = "python -m certify") -> int:
    """Check the two files that ``argv`` names, print the verdict, and return the exit status."""
    parser = argparse.ArgumentParser(
        prog=prog,
        description="Check that a certificate establishes its claim about an instance.",
        epilog=_EPILOG,
        # With a width, argparse does not spend start-up time on finding the terminal's.
        formatter_class=lambda prog: argparse.RawDescriptionHelpFormatter(prog, width=100),
    )
    parser.add_argument("instance", metavar="INSTANCE", help="the instance as JSON, or - for standard input")
    parser.add_argument("certificate", metavar="CERT", help="the certificate, or - for standard input")
    parser.add_argument("--task", choices=TASKS, metavar="TASK", help="accept only this task: %(choices)s")
    try:
        args = parser.parse_args(argv)
        if args.instance == args.certificate == "-":
            parser.error("only one of the two files can be standard input")
    except SystemExit as stop:
        return 2 if stop.code else 0
    try:
        verdict = check(_read(args.instance, "instance"), _read(args.certificate, "certificate"), args.task)
        print(verdict, flush=True)
    except Unreadable as error:
        path = getattr(args, error.source)
        return _fail(f"{prog}: {'standard input' if path == '-' else path}: {error}", 2)
    except KeyboardInterrupt:
        return _fail(f"{prog}: interrupted, so nothing is verified", 130)
    except Exception as error:
        return _fail(f"{prog}: the checker failed, so nothing is verified: {error!r}", 4)
    return 0 if verdict else 1


def _read(path: str, source: str) -> bytearray:
    """Read a file, stopping as soon as it is past the limit."""
    data = bytearray()
    try:
        with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
            while len(data) <= MAX_BYTES and (chunk := file.read(2**20)):
                data += chunk
    except OSError as error:
        raise Unreadable(f"cannot read the {source}: {error.strerror}", source) from None
    return data


def _fail(message: str, status: int) -> int:
    print("".join(c if c.isprintable() else ascii(c)[1:-1] for c in message), file=sys.stderr)
    return status
