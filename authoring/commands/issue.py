"""Issue a bulletin: stamp its time, put it on record, and write its products to the outbox."""

import sys
from argparse import ArgumentParser, Namespace
from datetime import UTC, datetime

from authoring.commands.console import FINE, HAS_ERRORS, read_argument, report
from authoring.desk.events.issuing import Issuer, RefusedError
from authoring.desk.station import Station
from authoring.errors import InputError
from authoring.home import home_folder


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a draft or a bulletin; - is standard input")
    parser.add_argument("--by", required=True, metavar="NAME", help="who issues it")
    parser.add_argument("--operational", action="store_true", help="confirm that an operational bulletin is meant")
    parser.add_argument("--accept-warnings", action="store_true", help="acknowledge an operational bulletin's warnings")
    parser.add_argument(
        "--second", default="", metavar="NAME", help="who has checked it, where the office requires that"
    )


def open_issuer() -> Issuer:
    issuer = Issuer(home_folder(), Station(home_folder()), lambda: datetime.now(UTC))
    issuer.recover()
    return issuer


def run(arguments: Namespace) -> int:
    document, issuer = read_argument(arguments.file), open_issuer()
    review = issuer.review(document)
    report(arguments.file, review.findings)
    is_real = review.sheet.mode.is_real
    if not review.errors:
        if is_real and not arguments.operational:
            raise InputError("This bulletin is operational. Nothing was issued: confirm it with --operational.")
        if arguments.operational and not is_real:
            raise InputError(
                f"This bulletin is marked as {review.sheet.mode}, and no flag removes a mark. Nothing was issued."
            )
        if is_real and review.warnings and not arguments.accept_warnings:
            print("Nothing was issued: acknowledge the warnings with --accept-warnings.", file=sys.stderr)
            return HAS_ERRORS
    try:
        issued = issuer.issue(document, arguments.by, arguments.second, review.warnings)
    except RefusedError as refusal:
        if not review.errors:
            raise InputError(f"Nothing was issued. {refusal}") from None
        print("Nothing was issued, because there are errors.", file=sys.stderr)
        return HAS_ERRORS
    print(issuer.outbox(issued.event).path / issued.folder)
    return FINE
