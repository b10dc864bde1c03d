"""`transversal explain`."""

import argparse
import sys

import certify
from reference.cli.source import add_source_options, load_instance
from reference.core.errors import InputError
from reference.explain.page import render
from reference.explain.reading import decode
from reference.formats.files import display_name, read_bytes, write_atomically
from reference.tasks import paused_collector

EXAMPLE = "transversal explain instance.json certificate.json -o page.html"


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("instance", metavar="INSTANCE", help="an instance or a graph file, as `solve` had it")
    parser.add_argument("certificate", metavar="CERT", help="a certificate; - is standard input")
    parser.add_argument(
        "-o", "--output", required=True, metavar="PAGE", help="write the page here; - is standard output"
    )
    parser.add_argument(
        "--step", type=int, metavar="N", help="open at steps[N], and hold the steps around it in a long run"
    )
    parser.add_argument(
        "--no-work-limit", action="store_true", help="lift every limit on the check's time and memory"
    )
    add_source_options(parser)


def run(args: argparse.Namespace) -> int:
    """Check the certificate, and write its page whatever the verdict."""
    if args.instance == args.certificate == "-":
        raise InputError("only one of the two files can be standard input")
    with paused_collector():
        instance = load_instance(args.instance, args)
        data = read_bytes(args.certificate)
        try:
            verdict = certify.check(instance.to_json(), data, work_limit=not args.no_work_limit)
        except certify.Unreadable as error:
            path = args.instance if error.source == "instance" else args.certificate
            raise InputError(f"{display_name(path)}: {error}") from None
        page = render(instance, decode(data), verdict, opening=args.step)
    write_atomically(args.output, page.encode("ascii"))
    print(verdict, file=sys.stderr if args.output == "-" else sys.stdout)
    return 0 if verdict.verified else 1
